package org.beacon112.cli.chat.app;

import java.time.Instant;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.jspecify.annotations.Nullable;

/**
 * One message of a chat's transcript.
 *
 * @param text with the names of any files in brackets
 * @param at when it was sent, on our clock
 * @param status of a caller's message
 */
public record Entry(
        boolean fromCaller,
        String text,
        Instant at,
        @Nullable DeliveryStatus status) {}
