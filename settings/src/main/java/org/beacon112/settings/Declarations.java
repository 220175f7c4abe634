package org.beacon112.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One element's settings, and the checks that look at several of them together. */
final class Declarations {
    private final List<Key<?>> keys = new ArrayList<>();
    private final List<Consumer<Settings>> checks = new ArrayList<>();

    <T> Key<T> key(String name, Type<T> type, String fallback, String meaning) {
        Key<T> key = new Key<>(name, type, fallback, meaning);
        keys.add(key);
        return key;
    }

    /** @param check throws {@link SettingsException} */
    void require(Consumer<Settings> check) {
        checks.add(check);
    }

    Stream<Key<?>> keys() {
        return keys.stream();
    }

    void check(Settings settings) {
        checks.forEach(check -> check.accept(settings));
    }
}
