package org.beacon112.web.psap;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.util.List;
import org.beacon112.ejb.psap.Offer;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;

/** The transfers that wait for a call taker's choice. */
@Path("/api/v1/transfers")
@Produces("application/json")
@Allowed(Role.TAKER)
public class TransfersResource {
    @EJB
    private Psap psap;

    @Inject
    private CurrentUser current;

    @GET
    @Personal
    public List<Offer> offers() {
        return psap.offers().stream()
                .filter(offer -> current.get().serves(offer.psap()))
                .toList();
    }

    @POST
    @Path("{id}/accept")
    public void accept(@PathParam("id") String id) {
        decide(id, true);
    }

    @POST
    @Path("{id}/decline")
    public void decline(@PathParam("id") String id) {
        decide(id, false);
    }

    private void decide(String id, boolean accept) {
        if (offers().stream().noneMatch(offer -> offer.id().equals(id)) || !psap.decide(id, accept)) {
            throw new Problem(404, "No such transfer waits; it may have expired, or someone else has chosen.");
        }
    }
}
