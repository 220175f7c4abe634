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
 * @param psap the id of the one PSAP that a call taker or a supervisor belongs to
 */
public record User(String name, Role role, @Nullable String psap) {
    private static final Pattern NAME = Pattern.compile(
            "(?:(admin|provider|psap|supervisor|gis-editor|auditor|machine)|(taker|supervisor)-([a-z0-9-]+))"
                    + "(?:\\.[a-zA-Z0-9._-]{1,50})?");

    /** The user whose name begins with a role, such as {@code admin} or {@code taker-ID}, with any {@code .suffix}. */
    public static User named(String name) {
        Matcher matcher = NAME.matcher(name);
        if (!matcher.matches()) {
            throw new SettingsException(
                    "The user \"" + name + "\" in the credentials file has no role; a name is admin,"
                            + " provider, psap or taker-ID, with an optional .suffix; or else supervisor, supervisor-ID,"
                            + " gis-editor, auditor or machine.");
        }
        String role = matcher.group(matcher.group(1) == null ? 2 : 1);
        return new User(name, Role.valueOf(role.toUpperCase(Locale.ROOT).replace('-', '_')), matcher.group(3));
    }

    static boolean isName(String text) {
        return NAME.matcher(text).matches();
    }

    /** The users of a credentials file, with their passwords or the hashes of those. */
    public static Map<User, String> read(Path file) {
        Map<User, String> users = new LinkedHashMap<>();
        PropertiesFile.read(file).forEach((name, password) -> {
            if (password.isEmpty()) {
                throw new SettingsException("The user " + name + " in " + file + " has no password.");
            }
            if (PasswordHash.isHash(password) && !PasswordHash.isWhole(password)) {
                throw new SettingsException(
                        "The hash of the user " + name + " in " + file + " is damaged; beacon hash makes a new one.");
            }
            users.put(named(name), password);
        });
        return users;
    }

    /** Whether this user has the rights of that role. */
    public boolean is(Role other) {
        return role.includes(other);
    }

    /** Whether that PSAP's data exists for this user. What the user may do with it is the role's matter. */
    public boolean serves(String psapId) {
        return psap == null ? is(Role.SUPERVISOR) || is(Role.AUDITOR) : psapId.equals(psap);
    }
}
