package org.beacon112.ejb.directory;

import java.util.LinkedHashMap;
import java.util.Map;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.TlsKeys;

/** A family of settings that the console may change. Whatever reads them does so afresh each time. */
public enum Section {
    PSAPS("psap.*."),
    QUEUES("queue.*."),
    PROVIDERS("provider.*."),
    PARTNERS("partner.*."),
    PEERS(""),
    RETENTION("");

    /** The id of the only entry in a section whose settings have no id. */
    public static final String NODE = "node";

    private final String prefix;

    Section(String prefix) {
        this.prefix = prefix;
    }

    public boolean hasIds() {
        return !prefix.isEmpty();
    }

    /** The declarations, by what is left of their names after the id. */
    public Map<String, Key<?>> fields() {
        Map<String, Key<?>> fields = new LinkedHashMap<>();
        Keys.all().stream()
                .filter(this::holds)
                .forEach(key -> fields.put(key.name().substring(prefix.length()), key));
        return fields;
    }

    private boolean holds(Key<?> key) {
        return switch (this) {
            case PSAPS, QUEUES, PROVIDERS, PARTNERS -> key.name().startsWith(prefix);
            case PEERS -> key.equals(Keys.INNER_PEERS) || key.equals(TlsKeys.INNER_CERTIFICATES);
            case RETENTION -> key.name().endsWith("retention") && !key.name().contains("*");
        };
    }
}
