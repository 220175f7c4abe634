package org.beacon112.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beacon112.settings.Keys;
import org.beacon112.settings.PasswordHash;
import org.beacon112.settings.PropertiesFile;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import org.beacon112.settings.User;

/** Makes the passwords, unless the operator keeps a credentials file of their own. */
final class Credentials {
    private Credentials() {}

    /** Gives a password to each standard user who has none; the others' stay. */
    static Settings provide(Settings settings, DataDirectory directory) throws IOException {
        Optional<Path> own = settings.get(Keys.CREDENTIALS);
        Path file = own.orElse(directory.credentials());
        if (own.isEmpty()) {
            Map<String, String> passwords = Files.exists(file) ? PropertiesFile.read(file) : new LinkedHashMap<>();
            int known = passwords.size();
            standardUsers(settings).forEach(user -> passwords.computeIfAbsent(user, name -> password()));
            if (passwords.size() > known) {
                DataDirectory.writePrivate(
                        file, PropertiesFile.format(passwords).getBytes(UTF_8));
            }
        }
        if (User.read(file).isEmpty()) {
            throw new SettingsException("The credentials file " + file + " names no user.");
        }
        return settings.with(Keys.CREDENTIALS, file.toString());
    }

    static String password() {
        return PasswordHash.randomPassword();
    }

    private static List<String> standardUsers(Settings settings) {
        List<String> users = new ArrayList<>(List.of("admin"));
        settings.ids(Keys.PSAP_NAME).forEach(id -> users.add("taker-" + id));
        users.addAll(List.of("provider", "psap"));
        return users;
    }
}
