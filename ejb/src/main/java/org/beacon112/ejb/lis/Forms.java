package org.beacon112.ejb.lis;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.beacon112.protocol.held.HeldError;
import org.beacon112.protocol.held.HeldException;
import org.beacon112.protocol.held.HeldRequest;
import org.beacon112.protocol.held.LocationType;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Geopriv;

/** Which forms of a location a request gets (RFC 5985, 6.2). */
record Forms(Presence presence, boolean uris) {

    /** @param mayIssue false for a dereference, which gives no new URI (RFC 6753, 3.1) */
    static Forms choose(HeldRequest request, Presence known, boolean mayIssue) {
        List<LocationType> types = request.types();
        if (types.isEmpty()) {
            return new Forms(known, mayIssue);
        }
        for (LocationType type : request.exact() ? types : List.<LocationType>of()) {
            if (type == LocationType.LOCATION_URI
                    ? !mayIssue
                    : known.geoprivs().stream().noneMatch(one -> has(one, type))) {
                throw new HeldException(
                        HeldError.CANNOT_PROVIDE_LI_TYPE, "the location cannot be given as " + type.token());
            }
        }
        boolean uris = mayIssue && types.contains(LocationType.LOCATION_URI);
        if (uris && types.size() == 1) {
            return new Forms(Presence.NONE, true);
        }
        boolean geodetic = types.contains(LocationType.GEODETIC);
        // Where both forms are asked for, the ranking for routing stands unless the address is asked for first.
        List<Geopriv> wanted = known.geoprivs().stream()
                .filter(one -> geodetic || has(one, LocationType.CIVIC))
                .flatMap(one -> one.only(geodetic, types.contains(LocationType.CIVIC)).stream())
                .sorted(Comparator.comparing(
                        one -> types.get(0) == LocationType.CIVIC && !has(one, LocationType.CIVIC)))
                .toList();
        return new Forms(wanted.isEmpty() ? known : new Presence(wanted, geodetic ? known.eCall() : null), uris);
    }

    /** A floor alone, as AML gives it, is no address. */
    private static boolean has(Geopriv geopriv, LocationType type) {
        CivicAddress civic = geopriv.location().civic();
        return type == LocationType.CIVIC
                ? civic != null && !civic.elements().keySet().equals(Set.of("FLR"))
                : geopriv.location().shape() != null;
    }
}
