package org.beacon112.it.faults;

import java.util.Locale;

/** How the load writes a number into a text or a place, so that whatever is found later tells which one it was. */
final class Numbered {
    private static final double FIRST_LATITUDE = 47.37;
    private static final double STEPS_A_DEGREE = 100_000;

    private Numbered() {}

    static String text(int number) {
        return "Text " + number + ".";
    }

    static String reply(int number) {
        return "Reply " + number + ".";
    }

    /** As opposed to the PSAP's automatic messages. */
    static boolean isReply(String text) {
        return text.startsWith("Reply ");
    }

    /** In Zurich, and about a metre further north each time. */
    static String position(int number) {
        return String.format(Locale.ROOT, "%.5f 8.54", FIRST_LATITUDE + number / STEPS_A_DEGREE);
    }

    static int ofLatitude(double latitude) {
        return (int) Math.round((latitude - FIRST_LATITUDE) * STEPS_A_DEGREE);
    }
}
