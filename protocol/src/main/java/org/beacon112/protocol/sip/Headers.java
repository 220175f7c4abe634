package org.beacon112.protocol.sip;

import java.util.List;
import java.util.Optional;

/** The header fields of a SIP message, whichever stack holds them. */
@FunctionalInterface
public interface Headers {
    /** The value of each line with this name, in order. Names ignore case. */
    List<String> values(String name);

    default Optional<String> first(String name) {
        List<String> values = values(name);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
    }
}
