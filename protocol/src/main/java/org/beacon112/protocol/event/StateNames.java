package org.beacon112.protocol.event;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The names of states, which the prose and annex A of TS 103 479 spell differently. */
public final class StateNames {
    private static final Pattern NO_LETTER = Pattern.compile("[^a-z]");
    private static final Pattern NEXT_WORD = Pattern.compile("_(.)");

    private StateNames() {}

    /** Takes the prose's spelling, annex A's and {@link #plain}. */
    public static <E extends Enum<E>> Optional<E> parse(Class<E> type, String text) {
        String wanted = letters(text).replace("sheduled", "scheduled");
        return Stream.of(type.getEnumConstants())
                .filter(state -> letters(state.name()).equals(wanted))
                .findFirst();
    }

    /** In lower camel case, as the API writes it. */
    public static String plain(Enum<?> state) {
        return NEXT_WORD
                .matcher(state.name().toLowerCase(Locale.ROOT))
                .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
    }

    /** As annex A's schemas demand it, misspelling included. */
    public static String annexA(Enum<?> state) {
        return plain(state)
                .replace("scheduled", "sheduled")
                .replace("MaintenanceDown", "Maintenance(down)")
                .replace("MaintenanceAvailable", "Maintenance(available)");
    }

    private static String letters(String text) {
        return NO_LETTER.matcher(text.toLowerCase(Locale.ROOT)).replaceAll("");
    }
}
