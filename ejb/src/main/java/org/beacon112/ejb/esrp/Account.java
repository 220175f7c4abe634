package org.beacon112.ejb.esrp;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beacon112.ejb.esrp.Grounds.Sighting;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Shape;
import org.jspecify.annotations.Nullable;

/** A decision as the log keeps it and the API explains it. */
public record Account(String normalNextHop, List<Decision.Diversion> diversions, boolean busy, Grounds grounds) {
    private static final int MAX_VERTICES = 100;
    private static final int MAX_CIVIC_LENGTH = 200;

    /** Empty where no policy was run. It is small whatever the request held, since thousands may wait for the log. */
    public static Optional<Account> of(Decision decision) {
        return Optional.ofNullable(decision.grounds())
                .map(all -> new Account(
                        decision.normalNextHop(),
                        decision.diversions(),
                        decision.busy(),
                        new Grounds(
                                all.facts(),
                                all.policyVersion(),
                                small(all.sighting()),
                                all.found(),
                                all.refused(),
                                all.states(),
                                all.steps(),
                                List.of(),
                                all.queue())));
    }

    /** Empty for a row from before policy routing, and for the last resort. */
    public static Optional<Account> of(RoutingRecord routing) {
        return Optional.ofNullable(routing.grounds()).map(AccountJson::read);
    }

    private static @Nullable Sighting small(@Nullable Sighting seen) {
        return seen == null ? null : new Sighting(seen.source(), small(seen.location()), small(seen.missed()));
    }

    private static Location small(Location location) {
        Shape shape = location.shape();
        CivicAddress civic = location.civic();
        if (civic != null) {
            Map<String, String> elements = new HashMap<>(civic.elements());
            elements.entrySet()
                    .removeIf(one -> !CivicAddress.NAMES.contains(one.getKey())
                            || one.getValue().length() > MAX_CIVIC_LENGTH);
            civic = elements.isEmpty() ? null : new CivicAddress(elements);
        }
        return new Location(
                shape != null && vertices(shape) > MAX_VERTICES ? new Shape.Point(shape.centre()) : shape,
                civic,
                null,
                null,
                null);
    }

    private static int vertices(Shape shape) {
        if (shape instanceof Shape.Multi multi) {
            return multi.parts().stream().mapToInt(Account::vertices).sum();
        }
        return shape instanceof Shape.Polygon polygon ? polygon.vertices().size() : 1;
    }
}
