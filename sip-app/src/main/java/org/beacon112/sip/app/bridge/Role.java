package org.beacon112.sip.app.bridge;

import java.util.Locale;

/** What a party is to a call. */
enum Role {
    CALLER,
    TAKER,
    ASSISTANT,
    PSAP,
    OTHER;

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
