package org.beacon112.web.directory;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.console.SessionResource.PsapView;

/** The local PSAPs that the user serves, to choose from. */
@Path("/api/v1/psaps")
@Allowed({Role.SUPERVISOR, Role.AUDITOR})
public class PsapsResource {
    @Inject
    private LocalPsaps psaps;

    @Inject
    private CurrentUser current;

    @GET
    @Produces("application/json")
    public List<PsapView> list() {
        return psaps.all().stream()
                .filter(psap -> current.get().serves(psap.id()))
                .map(psap -> new PsapView(psap.id(), psap.name()))
                .toList();
    }
}
