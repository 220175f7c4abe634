package org.beacon112.cli.doctor;

import org.beacon112.settings.SettingsException;

/** One result of a check. What is not well comes with what to do about it. */
record Finding(Grade grade, String text, String remedy) {
    enum Grade {
        OK,
        /** The node works, but something needs attention. */
        WARNING,
        /** The node would not start, or calls would suffer. */
        FAULT
    }

    static Finding ok(String text) {
        return new Finding(Grade.OK, text, "");
    }

    static Finding warning(String text, String remedy) {
        return new Finding(Grade.WARNING, text, remedy);
    }

    static Finding fault(String text, String remedy) {
        return new Finding(Grade.FAULT, text, remedy);
    }

    static Finding fault(SettingsException cause, String remedy) {
        return fault(String.valueOf(cause.getMessage()), remedy);
    }
}
