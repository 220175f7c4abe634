package org.beacon112.cli.call;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * What the caller is to do in a call.
 *
 * @param stay after the end of input and of the sound
 * @param duration from the answer, at the most
 * @param ring until the answer, at the most
 */
record Plan(
        boolean test,
        boolean srtp,
        @Nullable String firstLine,
        Duration stay,
        @Nullable Duration duration,
        @Nullable Duration ring,
        @Nullable WavPlayer player,
        @Nullable WavRecorder recorder) {}
