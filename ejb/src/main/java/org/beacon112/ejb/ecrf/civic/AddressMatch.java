package org.beacon112.ejb.ecrf.civic;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.lost.LocationValidation.Verdict;

/**
 * What one layer of address points says about an address.
 *
 * @param verdicts by field; an unchecked one is absent
 * @param positions of the points that have all the valid fields, or an even sample of them
 */
record AddressMatch(Map<String, Verdict> verdicts, List<Position> positions) {
    /** The fewest contradictions about the place first, then the most exact. */
    static final Comparator<AddressMatch> BEST_FIRST = Comparator.comparingInt(AddressMatch::contradictions)
            .thenComparing(match -> !match.isValid(CivicKeys.STREET))
            .thenComparing(match -> !match.isValid(CivicKeys.NUMBER))
            .thenComparingInt(match ->
                    -match.count(CivicKeys.LOCALITY, Verdict.VALID) - match.count(CivicKeys.REGION, Verdict.VALID));

    /** Whether the address lies at these positions: at least as much speaks for the place as against it. */
    boolean locates() {
        int support = count(CivicKeys.LOCALITY, Verdict.VALID)
                + count(CivicKeys.REGION, Verdict.VALID)
                + (isValid(CivicKeys.STREET) ? 1 : 0);
        return !positions.isEmpty() && support >= contradictions();
    }

    int contradictions() {
        return count(CivicKeys.LOCALITY, Verdict.INVALID) + count(CivicKeys.REGION, Verdict.INVALID);
    }

    boolean isValid(String field) {
        return verdicts.get(field) == Verdict.VALID;
    }

    private int count(List<String> fields, Verdict verdict) {
        return (int)
                fields.stream().filter(field -> verdicts.get(field) == verdict).count();
    }
}
