package org.beacon112.settings;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A node's settings, checked as a whole when made. They are immutable, but for those of a running node, which {@link
 * #adopt} what the operator changes in the console.
 */
public final class Settings {
    /** The system property that tells the deployed application where its settings file is. */
    public static final String FILE_PROPERTY = "beacon112.config";

    /** The system property that is set while the deployed application warms up. */
    public static final String WARMING_PROPERTY = "beacon112.warming";

    /** Equal to itself alone. */
    private static final class Edition {
        private final Map<String, String> values;
        private final Map<String, Object> parsed = new ConcurrentHashMap<>();

        Edition(Map<String, String> values) {
            this.values = Collections.unmodifiableMap(new LinkedHashMap<>(values));
        }
    }

    private volatile Edition edition;

    private Settings(Map<String, String> values) {
        edition = new Edition(values);
    }

    /** @throws SettingsException if a setting is unknown, wrong or missing */
    public static Settings of(Map<String, String> values) {
        Settings settings = new Settings(values);
        values.forEach((name, value) -> declaration(name).parse(value));
        if (TlsKeys.isExposed(settings) && settings.get(Keys.TRUST_LOOPBACK)) {
            // A proxy or a tunnel on an exposed host would make strangers look like loopback.
            settings.edition.parsed.put(Keys.TRUST_LOOPBACK.name(), false);
            if (!values.containsKey(TlsKeys.REQUIRE_TLS.name())) {
                settings.edition.parsed.put(TlsKeys.REQUIRE_TLS.name(), true);
            }
        }
        settings.checkPorts();
        settings.checkPsaps();
        Keys.groups().forEach(group -> group.check(settings));
        return settings;
    }

    /** File names in the file count from its own directory. */
    public static Settings read(Path file) {
        Map<String, String> values = PropertiesFile.read(file);
        values.replaceAll((name, value) -> {
            Key<?> key = declaration(name);
            key.parse(value);
            return key.type().equals(Type.FILE) && !value.isEmpty()
                    ? file.toAbsolutePath().resolveSibling(value).toString()
                    : value;
        });
        return of(values);
    }

    public Settings with(Key<?> key, String value) {
        Map<String, String> changed = new LinkedHashMap<>(values());
        changed.put(key.name(), value);
        return of(changed);
    }

    /** Takes over the other's values, all at once. */
    public void adopt(Settings other) {
        edition = other.edition;
    }

    /** What follows from these settings. It is worked out again, from one edition, after they have changed. */
    public <T> Supplier<T> derive(Function<Settings, T> rule) {
        record Derived<V>(Edition from, V value) {}
        AtomicReference<@Nullable Derived<T>> last = new AtomicReference<>();
        return () -> {
            Edition now = edition;
            Derived<T> derived = last.get();
            if (derived == null || !derived.from().equals(now)) {
                Settings still = new Settings(Map.of());
                still.edition = now;
                derived = new Derived<>(now, rule.apply(still));
                last.set(derived);
            }
            return derived.value();
        };
    }

    @SuppressWarnings("unchecked") // a name has one key, which parsed the value
    public <T> T get(Key<T> key) {
        Edition now = edition;
        Object known = now.parsed.get(key.name());
        return known != null
                ? (T) known
                : (T) now.parsed.computeIfAbsent(
                        key.name(), name -> key.parse(now.values.getOrDefault(name, key.fallback())));
    }

    /** The port with the offset added. */
    public int port(Key<Integer> key) {
        return get(key) + get(Keys.PORT_OFFSET);
    }

    /** The ids for which a key with {@code *} is set, in the file's order. */
    public List<String> ids(Key<?> key) {
        return values().keySet().stream()
                .flatMap(name -> key.match(name).stream())
                .toList();
    }

    /** What was set, without the defaults. */
    public Map<String, String> values() {
        return edition.values;
    }

    private static Key<?> declaration(String name) {
        for (Key<?> key : Keys.all()) {
            Optional<String> id = key.match(name);
            if (id.isPresent()) {
                return key.of(id.get());
            }
        }
        throw new SettingsException("There is no setting \"" + name + "\"; docs/settings.md lists them all.");
    }

    private void checkPorts() {
        Map<Integer, String> users = new HashMap<>();
        for (Key<Integer> key : Keys.PORTS) {
            if (port(key) > 65_535) {
                throw new SettingsException("The port offset " + get(Keys.PORT_OFFSET) + " moves " + key.name() + " to "
                        + port(key) + ", past the last port, 65535.");
            }
            String other = users.put(port(key), key.name());
            if (other != null) {
                throw new SettingsException("The settings " + other + " and " + key.name() + " name the same port.");
            }
        }
    }

    private void checkPsaps() {
        List<String> psaps = ids(Keys.PSAP_NAME);
        Keys.all().stream()
                .filter(key -> key.name().startsWith("psap.*."))
                .flatMap(key -> ids(key).stream())
                .filter(id -> !psaps.contains(id))
                .findFirst()
                .ifPresent(id -> {
                    throw new SettingsException(
                            "The PSAP " + id + " has settings, but psap." + id + ".name is missing.");
                });
        String route = get(Keys.DEFAULT_ROUTE);
        if (route.isEmpty() && !NodeRole.ESRP.isOn(this)) {
            return;
        }
        if (route.isEmpty()) {
            throw new SettingsException(
                    "The setting esrp.default-route is missing; give the id of a local PSAP or a SIP URI.");
        }
        if (!route.contains(":")
                && !psaps.contains(route)
                && !ids(QueueKeys.MAX_LENGTH).contains(route)) {
            throw new SettingsException(
                    "The setting esrp.default-route is \"" + route + "\", but psap." + route + ".name is not set.");
        }
    }
}
