package org.beacon112.ejb.ecrf.layers;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.ejb.ecrf.imports.Options;
import org.beacon112.ejb.ecrf.imports.Texts;
import org.jspecify.annotations.Nullable;

/**
 * When a change is to hold.
 *
 * @param from null for at once
 * @param until null for good
 */
record Window(@Nullable Instant from, @Nullable Instant until) {
    static final Window FROM_NOW_ON = new Window(null, null);
    static final List<String> OPTIONS = List.of("from", "until");

    private static final int LAST_YEAR = 9999;

    static Window of(Options options) throws ImportException {
        Window window = new Window(time(options, "from"), time(options, "until"));
        window.start(Instant.now());
        return window;
    }

    /** A start in the past is now. */
    Instant start(Instant now) throws ImportException {
        Instant start = from == null || from.isBefore(now) ? now : from;
        if (until != null && !until.isAfter(start)) {
            throw new ImportException("the option 'until' is " + until + ", which is not after "
                    + (start.equals(now) ? "the present, " : "the start, ") + start.truncatedTo(ChronoUnit.SECONDS));
        }
        return start;
    }

    private static @Nullable Instant time(Options options, String name) throws ImportException {
        Optional<String> text = options.get(name);
        if (text.isEmpty()) {
            return null;
        }
        try {
            // In a query, an unescaped + arrives as a blank.
            OffsetDateTime time = OffsetDateTime.parse(text.get().replace(' ', '+'));
            if (time.getYear() <= LAST_YEAR) {
                return time.toInstant().truncatedTo(ChronoUnit.MICROS);
            }
        } catch (DateTimeParseException e) {
            throw noTime(name, text.get());
        }
        throw noTime(name, text.get());
    }

    private static ImportException noTime(String name, String text) {
        return new ImportException("the option '" + name + "' is " + Texts.quote(text)
                + ". Write the time with its zone, like 2027-07-01T22:00+02:00");
    }
}
