package org.beacon112.benchmarks.media;

import java.util.Locale;

/** What all parties have sent and received in one measurement. */
final class Tally {
    long audioSent;
    long audioUnbroken;
    long textSent;
    long textReceived;

    long packets() {
        return audioSent + textSent;
    }

    @Override
    public String toString() {
        return String.format(
                Locale.ROOT,
                "audio %,d of %,d packets unbroken (%.4f %% lost), text %,d of %,d characters",
                audioUnbroken,
                audioSent,
                100.0 * (audioSent - audioUnbroken) / audioSent,
                textReceived,
                textSent);
    }
}
