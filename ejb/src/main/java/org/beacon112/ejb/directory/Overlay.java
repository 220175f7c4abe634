package org.beacon112.ejb.directory;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.directory.Refused.Reason;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;

/**
 * The stored settings, laid over those of the file. Immutable: a change gives another, which has passed every check
 * that a settings file must.
 *
 * @param applied the stored values in force
 * @param ignored the stored values that the file has outdated, by name
 */
public record Overlay(Settings file, Map<String, String> applied, Map<String, Ignored> ignored, Settings effective) {
    private static final int MAX_STORED = 5_000;
    private static final Pattern VALUE = Pattern.compile("\\P{Cc}{0,2000}");
    private static final Pattern PASSWORD_IN_URL = Pattern.compile("(https?://[^:/@\\s]*):[^/@\\s]+@");

    public record Ignored(String value, String cause) {}

    /**
     * One PSAP, queue, provider or the like. Its maps are by field, and show no password.
     *
     * @param inFile whether the settings file declares it
     * @param values what is set, in the file or in the console
     * @param fileValues what the file sets, whether or not that is in force
     * @param stored the fields that were set in the console
     * @param ignored why a stored value is not in force
     */
    public record Entry(
            String id,
            boolean inFile,
            Map<String, String> values,
            Map<String, String> fileValues,
            List<String> stored,
            Map<String, String> ignored) {}

    /** Leaves out what no longer fits the file, since an edit of the file must not keep the node from starting. */
    static Overlay of(Settings file, Map<String, String> stored) {
        try {
            return new Overlay(file, stored, Map.of(), lay(file, stored));
        } catch (SettingsException whole) {
            Map<String, String> applied = new TreeMap<>();
            Map<String, Ignored> ignored = new TreeMap<>();
            // A value may need one that comes later.
            for (int before = -1; applied.size() > before; ) {
                before = applied.size();
                new TreeMap<>(stored).forEach((name, value) -> {
                    try {
                        if (applied.putIfAbsent(name, value) == null) {
                            lay(file, applied);
                            ignored.remove(name);
                        }
                    } catch (SettingsException e) {
                        applied.remove(name);
                        ignored.put(name, new Ignored(value, masked(String.valueOf(e.getMessage()))));
                    }
                });
            }
            return new Overlay(file, applied, ignored, lay(file, applied));
        }
    }

    public List<Entry> entries(Section section) {
        Map<String, Key<?>> fields = section.fields();
        return ids(section, Stream.concat(effective.values().keySet().stream(), ignored.keySet().stream())).stream()
                .map(id -> entry(section, fields, id))
                .toList();
    }

    public Optional<Entry> find(Section section, String id) {
        return entries(section).stream().filter(entry -> entry.id().equals(id)).findFirst();
    }

    public Entry get(Section section, String id) {
        return find(section, id).orElseThrow(() -> new Refused(Reason.UNKNOWN, "There is no such entry."));
    }

    /** @param values by field */
    public Overlay add(Section section, String id, Map<String, Optional<String>> values) {
        if (!section.hasIds() || find(section, id).isPresent()) {
            throw new Refused(
                    Reason.CONFLICT, "There is an entry " + (section.hasIds() ? id : Section.NODE) + " already.");
        }
        if (!Key.isId(id)) {
            throw new Refused(
                    Reason.INVALID,
                    "An id has up to 40 lower-case letters, digits and hyphens, and begins with no hyphen.");
        }
        return set(section, id, values, Reason.INVALID).holding(section, id);
    }

    /** @param values by field; an empty one gives the field back to the file, or to its default */
    public Overlay change(Section section, String id, Map<String, Optional<String>> values) {
        get(section, id);
        return set(section, id, values, Reason.INVALID).holding(section, id);
    }

    public Overlay remove(Section section, String id) {
        if (get(section, id).inFile()) {
            throw new Refused(
                    Reason.CONFLICT, "The settings file declares " + id + ", so it can be removed only there.");
        }
        return set(
                section,
                id,
                section.fields().keySet().stream().collect(Collectors.toMap(field -> field, field -> Optional.empty())),
                Reason.CONFLICT);
    }

    /** All that the database is to hold. */
    Map<String, String> stored() {
        Map<String, String> all = new TreeMap<>(applied);
        ignored.forEach((name, left) -> all.put(name, left.value()));
        return all;
    }

    private Overlay holding(Section section, String id) {
        if (find(section, id).isEmpty()) {
            throw new Refused(Reason.INVALID, "The entry " + id + " needs at least one value.");
        }
        return this;
    }

    private Overlay set(Section section, String id, Map<String, Optional<String>> values, Reason ifUnfit) {
        Map<String, Key<?>> fields = section.fields();
        Map<String, String> next = new TreeMap<>(applied);
        Map<String, Ignored> left = new TreeMap<>(ignored);
        values.forEach((field, given) -> {
            Key<?> key = fields.get(field);
            if (key == null) {
                throw new Refused(
                        Reason.INVALID,
                        "There is no field \"" + field + "\"; there are " + String.join(", ", fields.keySet()) + ".");
            }
            String name = key.of(id).name();
            left.remove(name);
            given.map(value -> checked(name, value.strip()))
                    .filter(value -> !value.equals(file.values().get(name)))
                    .ifPresentOrElse(value -> next.put(name, value), () -> next.remove(name));
        });
        if (next.size() > MAX_STORED) {
            throw new Refused(Reason.CONFLICT, "The database holds " + MAX_STORED + " settings already.");
        }
        try {
            return new Overlay(file, next, left, lay(file, next));
        } catch (SettingsException e) {
            throw new Refused(ifUnfit, masked(String.valueOf(e.getMessage())));
        }
    }

    /** A value that comes back as it was shown keeps its password. */
    private String checked(String name, String value) {
        if (!VALUE.matcher(value).matches()) {
            throw new Refused(Reason.INVALID, "The setting " + name + " must be one line of at most 2000 characters.");
        }
        String now = effective.values().getOrDefault(name, "");
        if (masked(now).equals(value)) {
            return now;
        }
        if (value.contains(":***@")) {
            throw new Refused(
                    Reason.INVALID, "The setting " + name + " has changed, so give its password in place of ***.");
        }
        return value;
    }

    private Entry entry(Section section, Map<String, Key<?>> fields, String id) {
        Map<String, String> causes = new HashMap<>();
        ignored.forEach((name, left) -> causes.put(name, left.cause()));
        Map<String, String> fromFile = byField(fields, id, file.values());
        return new Entry(
                id,
                !fromFile.isEmpty() || implied(section).contains(id),
                byField(fields, id, effective.values()),
                fromFile,
                List.copyOf(byField(fields, id, applied).keySet()),
                byField(fields, id, causes));
    }

    private List<String> ids(Section section, Stream<String> names) {
        Collection<Key<?>> keys = section.fields().values();
        Stream<String> named = names.flatMap(name -> keys.stream().flatMap(key -> key.match(name).stream()));
        return Stream.concat(implied(section).stream(), section.hasIds() ? named : Stream.empty())
                .distinct()
                .sorted()
                .toList();
    }

    /** The entries that exist with no value of their own. */
    private List<String> implied(Section section) {
        if (section == Section.PROVIDERS) {
            return file.get(Keys.TRUST_LOOPBACK) ? List.of(BorderKeys.LOOPBACK) : List.of();
        }
        return section.hasIds() ? List.of() : List.of(Section.NODE);
    }

    private static Map<String, String> byField(Map<String, Key<?>> fields, String id, Map<String, String> byName) {
        Map<String, String> values = new LinkedHashMap<>();
        fields.forEach((field, key) -> Optional.ofNullable(byName.get(key.of(id).name()))
                .ifPresent(value -> values.put(field, masked(value))));
        return values;
    }

    private static Settings lay(Settings file, Map<String, String> stored) {
        Map<String, String> values = new LinkedHashMap<>(file.values());
        values.putAll(new TreeMap<>(stored));
        return Settings.of(values);
    }

    private static String masked(String text) {
        return PASSWORD_IN_URL.matcher(text).replaceAll("$1:***@");
    }
}
