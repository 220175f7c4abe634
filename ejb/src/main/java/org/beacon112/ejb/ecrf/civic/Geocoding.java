package org.beacon112.ejb.ecrf.civic;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.lost.LocationValidation;
import org.beacon112.protocol.lost.LocationValidation.Verdict;
import org.locationtech.jts.geom.Envelope;

/** Where an address lies and which of its elements are right, according to all layers of address points. */
public final class Geocoding {
    /** About 25 km. Points farther apart belong to different places of one name. */
    private static final double ONE_PLACE_DEGREES = 0.25;

    private static final double LOCALITY_MAJORITY = 0.9;

    private final CivicAddress address;
    private final List<AddressMatch> checked;
    private final List<AddressMatch> locating;
    private final List<Position> positions;

    public Geocoding(CivicAddress address, Collection<AddressIndex> layers) {
        this.address = address;
        Map<String, String> keys = CivicKeys.of(address);
        checked = layers.stream()
                .flatMap(layer -> layer.match(keys).stream())
                .sorted(AddressMatch.BEST_FIRST)
                .toList();
        locating = checked.stream().filter(AddressMatch::locates).toList();
        positions = locating.stream()
                .filter(match -> AddressMatch.BEST_FIRST.compare(match, locating.get(0)) == 0)
                .flatMap(match -> match.positions().stream())
                .toList();
    }

    /** Whether the address was located although its postcode, town or region does not fit. */
    public boolean isDoubtful() {
        return !locating.isEmpty() && locating.get(0).contradictions() > 0;
    }

    /**
     * A position that stands for the address: one that goes where all its points go; or most of those of a street; or
     * nine in ten of those of a locality. Empty if the address is unknown or ambiguous.
     */
    public Optional<Position> representative(Function<Position, String> destination) {
        Map<String, List<Position>> votes =
                positions.stream().collect(Collectors.groupingBy(destination, TreeMap::new, Collectors.toList()));
        return votes.values().stream()
                .max(Comparator.comparingInt(List::size))
                .filter(winners -> votes.size() == 1 || (isOnePlace() && isEnough(winners.size())))
                .map(winners -> winners.get(0));
    }

    /** @param confirmed elements that a civic boundary has matched */
    public LocationValidation validation(List<String> confirmed) {
        Map<String, Verdict> fields = new HashMap<>();
        if (locating.isEmpty()) {
            checked.forEach(match -> match.verdicts().forEach(fields::putIfAbsent));
        } else {
            fields.putAll(locating.get(0).verdicts());
            locating.stream()
                    .filter(match -> match.contradictions() == 0)
                    .forEach(match -> match.verdicts().forEach(fields::putIfAbsent));
        }
        Map<String, Verdict> verdicts = new HashMap<>();
        for (String name : address.elements().keySet()) {
            Verdict verdict = fields.getOrDefault(CivicKeys.field(address, name), Verdict.UNCHECKED);
            verdicts.put(name, confirmed.contains(name) ? Verdict.VALID : verdict);
        }
        return new LocationValidation(verdicts);
    }

    private boolean isEnough(int votes) {
        return locating.get(0).isValid(CivicKeys.STREET) || votes >= LOCALITY_MAJORITY * positions.size();
    }

    private boolean isOnePlace() {
        Envelope box = new Envelope();
        positions.forEach(position -> box.expandToInclude(position.lon(), position.lat()));
        double width = box.getWidth() * Math.cos(Math.toRadians(box.getMinY()));
        return Math.max(width, box.getHeight()) <= ONE_PLACE_DEGREES;
    }
}
