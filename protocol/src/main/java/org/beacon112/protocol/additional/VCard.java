package org.beacon112.protocol.additional;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a vCard (RFC 6350) or an xCard (RFC 6351) says of a person.
 *
 * @param addresses each on one line; where the person lives or works, which need not be where they are
 * @param assistingServices the addresses of interpreters or relay services: {@code RELATED;TYPE=agent} (TS 103 479,
 *     6.1.2.8)
 * @param others every further property that a person can read, such as {@code bday}, by its name in lower case
 */
public record VCard(
        @Nullable String name,
        List<String> telephones,
        List<String> emails,
        List<String> addresses,
        List<String> languages,
        List<String> notes,
        List<String> assistingServices,
        List<Property> others) {

    public record Property(String name, String value) {}
}
