package org.beacon112.persistence.ecrf;

import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.beacon112.protocol.location.CivicAddress;

/** A civic address as one line: {@code RD=Marktgasse}, a tab, {@code HNO=5}. Imports let no control character in. */
final class CivicText {
    private CivicText() {}

    static String of(CivicAddress address) {
        return address.elements().entrySet().stream()
                .map(element -> element.getKey() + "=" + element.getValue())
                .collect(Collectors.joining("\t"));
    }

    /** Addresses repeat each other's words, which are therefore shared. */
    static CivicAddress parse(String line) {
        Map<String, String> elements = new HashMap<>();
        for (String element : line.split("\t", -1)) {
            String[] pair = element.split("=", 2);
            elements.put(pair[0], pair[1].intern());
        }
        return new CivicAddress(elements);
    }
}
