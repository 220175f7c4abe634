package org.beacon112.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.beacon112.settings.PropertiesFile;

/** A settings file whose values change while its comments and order stay. */
final class SettingsText {
    private final List<String> lines;

    SettingsText(Map<String, String> values) {
        this(PropertiesFile.format(values));
    }

    private SettingsText(String text) {
        lines = new ArrayList<>(text.lines().toList());
    }

    /** A file in UTF-16 loses its comments. */
    static SettingsText of(Path file) throws IOException {
        String text = new String(Files.readAllBytes(file), UTF_8);
        return text.contains("\0")
                ? new SettingsText(PropertiesFile.read(file))
                : new SettingsText(text.replace("\uFEFF", ""));
    }

    /** An empty value removes the setting. */
    void set(String name, String value) {
        Predicate<String> setsIt =
                Pattern.compile("^\\h*" + Pattern.quote(name) + "\\h*=").asPredicate();
        if (value.isEmpty()) {
            lines.removeIf(setsIt);
        } else if (lines.stream().anyMatch(setsIt)) {
            lines.replaceAll(line -> setsIt.test(line) ? name + "=" + value : line);
        } else {
            lines.add(name + "=" + value);
        }
    }

    InputStream content() {
        return new ByteArrayInputStream((String.join("\n", lines) + "\n").getBytes(UTF_8));
    }
}
