package org.beacon112.sip.container;

/** Sees each message that a transport has read or is about to write. It runs on event loops, and must not block or throw. */
@FunctionalInterface
public interface Tap {
    Tap NONE = message -> {};

    void passed(WireMessage message);
}
