package org.beacon112.media;

/** What happens to a party's media. Called on the conference's loop, so it must not block. */
public interface PartyListener {
    PartyListener NONE = new PartyListener() {};

    /** The stream has stopped, and neither hold nor silence explains it (TS 103 479, 6.6.1). */
    default void mediaLost(String type) {}

    /** A lost stream flows again, or is no longer expected to. */
    default void mediaRestored(String type) {}

    /** One of {@code 0-9*#A-D} (RFC 4733). */
    default void dtmf(char digit) {}

    /** A key frame is needed, and RTCP cannot get it: ask by INFO (RFC 5168). */
    default void fullFrameWanted() {}

    default void speaking(boolean speaking) {}

    /** Each mirrored stream of a test call has returned its packets. */
    default void loopbackDone() {}
}
