package org.beacon112.settings;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A user of the console or the API.
 *
 * @param psap the id of a call taker's PSAP
 */
public record User(String name, Role role, @Nullable String psap) {
    private static final Pattern NAME =
            Pattern.compile("(?:(admin|provider|psap)|taker-([a-z0-9-]+))(?:\\.[a-zA-Z0-9._-]{1,50})?");

    /** {@code admin}, {@code provider}, {@code psap} or {@code taker-ID}, each with an optional {@code .suffix}. */
    public static User named(String name) {
        Matcher matcher = NAME.matcher(name);
        if (!matcher.matches()) {
            throw new SettingsException(
                    "The user \"" + name + "\" in the credentials file has no role; a name is admin,"
                            + " provider, psap or taker-ID, with an optional .suffix.");
        }
        return matcher.group(1) == null
                ? new User(name, Role.TAKER, matcher.group(2))
                : new User(name, Role.valueOf(matcher.group(1).toUpperCase(Locale.ROOT)), null);
    }

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    /** The users of a credentials file, with their passwords. */
    public static Map<User, String> read(Path file) {
        Map<User, String> users = new LinkedHashMap<>();
        PropertiesFile.read(file).forEach((name, password) -> {
            if (password.isEmpty()) {
                throw new SettingsException("The user " + name + " in " + file + " has no password.");
            }
            users.put(named(name), password);
        });
        return users;
    }

    public boolean serves(String psapId) {
        return role == Role.ADMIN || psapId.equals(psap);
    }
}
