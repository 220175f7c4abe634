package org.beacon112.cli.node;

import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The query of a URL, with its question mark. */
public final class Query {
    private final StringJoiner text = new StringJoiner("&", "?", "").setEmptyValue("");

    /** Null and false are left out. */
    public Query with(String name, @Nullable Object value) {
        if (value != null && !value.equals(false)) {
            text.add(Api.encode(name) + "=" + Api.encode(value.toString()));
        }
        return this;
    }

    @Override
    public String toString() {
        return text.toString();
    }
}
