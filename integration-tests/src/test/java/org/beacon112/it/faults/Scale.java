package org.beacon112.it.faults;

import java.time.Duration;

/** The size of every scenario: short in {@code scripts/test}, and long with {@code -Dit.faults=long}. */
public final class Scale {
    public static final boolean LONG = "long".equals(System.getProperty("it.faults"));

    public static final int CHATS = of(20, 200);

    /** Between a chat's acknowledged text and its next. */
    public static final Duration PACE = Duration.ofMillis(of(200, 500));

    /** How long a fault lasts, or the load runs between two. */
    public static final Duration PHASE = Duration.ofSeconds(of(1, 10));

    public static final int REPEATS = of(1, 3);

    private Scale() {}

    public static int of(int inShortForm, int inLongForm) {
        return LONG ? inLongForm : inShortForm;
    }
}
