package org.beacon112.web.audit;

import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import java.util.List;
import org.beacon112.ejb.lis.ReadLog;
import org.beacon112.persistence.lis.LocationRead;
import org.beacon112.protocol.held.Identities;
import org.beacon112.protocol.held.Identity;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** Who has read whose location. A node without the LIS role has such reads too, of other servers. */
@Path("/api/v1/location-reads")
@Allowed(Role.AUDITOR)
public class LocationReadsResource {
    private static final int MAX_LIMIT = 1_000;

    @Inject
    private ReadLog log;

    @Inject
    private Identities identities;

    @GET
    @Produces("application/json")
    @Personal
    public List<LocationRead> list(
            @QueryParam("device") @Nullable String device,
            @QueryParam("reader") @Nullable String reader,
            @QueryParam("before") @Nullable String before,
            @QueryParam("limit") @DefaultValue("100") String limit) {
        if (!limit.matches("[1-9]\\d{0,3}") || Integer.parseInt(limit) > MAX_LIMIT) {
            throw new Problem(400, "The parameter limit must be a number from 1 to " + MAX_LIMIT + ".");
        }
        if (before != null && !before.matches("\\d{1,18}")) {
            throw new Problem(400, "The parameter before must be the id of a read.");
        }
        Identity identity = device == null
                ? null
                : identities
                        .ofParameter(device)
                        .orElseThrow(() -> new Problem(
                                400,
                                "The parameter device must be a telephone number, a URI, or such as imei:DIGITS."));
        return log.before(
                before == null ? Long.MAX_VALUE : Long.parseLong(before), identity, reader, Integer.parseInt(limit));
    }
}
