package org.beacon112.settings;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * The declaration of one setting.
 *
 * @param name may hold {@code *}, which stands for an id
 * @param fallback the default, written as in a settings file
 */
public record Key<T>(String name, Type<T> type, String fallback, String meaning) {
    private static final Pattern ID = Pattern.compile("[a-z0-9][a-z0-9-]{0,39}");

    public static boolean isId(String text) {
        return ID.matcher(text).matches();
    }

    /** This setting for one id. */
    public Key<T> of(String id) {
        return new Key<>(name.replace("*", id), type, fallback, meaning);
    }

    /** The id in a name that this key covers; an empty text if the key has no id. */
    public Optional<String> match(String candidate) {
        int star = name.indexOf('*');
        if (star < 0) {
            return name.equals(candidate) ? Optional.of("") : Optional.empty();
        }
        int tail = name.length() - star - 1;
        int end = candidate.length() - tail;
        return end > star
                        && candidate.regionMatches(0, name, 0, star)
                        && candidate.regionMatches(end, name, star + 1, tail)
                ? Optional.of(candidate.substring(star, end)).filter(Key::isId)
                : Optional.empty();
    }

    T parse(String value) {
        try {
            return type.parser().apply(value);
        } catch (IllegalArgumentException e) {
            throw new SettingsException(
                    "The setting " + name + " is \"" + value + "\", but must be " + type.expected() + ".");
        }
    }
}
