package org.beacon112.settings;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The declaration of one setting.
 *
 * @param name may hold {@code *}, which stands for an id
 * @param fallback the default, written as in a settings file
 */
public record Key<T>(String name, Type<T> type, String fallback, String meaning) {
    private static final String ID = "([a-z0-9][a-z0-9-]{0,39})";

    /** This setting for one id. */
    public Key<T> of(String id) {
        return new Key<>(name.replace("*", id), type, fallback, meaning);
    }

    /** The id in a name that this key covers; an empty text if the key has no id. */
    Optional<String> match(String candidate) {
        Matcher matcher =
                Pattern.compile(name.replace(".", "\\.").replace("*", ID)).matcher(candidate);
        return matcher.matches() ? Optional.of(matcher.groupCount() == 0 ? "" : matcher.group(1)) : Optional.empty();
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
