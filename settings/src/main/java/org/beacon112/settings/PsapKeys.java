package org.beacon112.settings;

import java.time.Duration;

/** The built-in PSAPs' calls, receipts and transfers. */
public final class PsapKeys {
    static final Declarations KEYS = new Declarations();

    // The SIP stack ends an early dialog after three minutes.
    public static final Key<Duration> RINGING_TIME = KEYS.key(
            "call.ringing-time",
            Type.duration("5s", "170s"),
            "170s",
            "A call that no one answers within it gets 480, and is listed as unanswered.");
    public static final Key<Boolean> RECEIPTS = KEYS.key(
            "chat.receipts",
            Type.FLAG,
            "true",
            "Whether apps that use the standard's spelling get receipts and typing indications.");

    private PsapKeys() {}
}
