package org.beacon112.protocol.lost;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.beacon112.protocol.location.CivicAddress;

/** The verdict on each element of a civic address, by its name in RFC 5139 (RFC 5222, 8.4.2). */
public record LocationValidation(Map<String, Verdict> verdicts) {
    public enum Verdict {
        VALID,
        INVALID,
        UNCHECKED;

        String element() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public LocationValidation {
        verdicts = Map.copyOf(verdicts);
    }

    /** The standard's elements with that verdict, in its order. */
    public List<String> elements(Verdict verdict) {
        return CivicAddress.NAMES.stream()
                .filter(name -> verdicts.get(name) == verdict)
                .toList();
    }
}
