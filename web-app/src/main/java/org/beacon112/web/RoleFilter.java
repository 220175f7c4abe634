package org.beacon112.web;

import static org.beacon112.settings.NodeRole.BCF;
import static org.beacon112.settings.NodeRole.ECRF;
import static org.beacon112.settings.NodeRole.ESRP;
import static org.beacon112.settings.NodeRole.LIS;
import static org.beacon112.settings.NodeRole.OCIF;
import static org.beacon112.settings.NodeRole.PSAP;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.ws.rs.Priorities;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerRequestFilter;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import java.util.Map;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;

/** Closes the routes of the elements that this node does not run. */
@Provider
@Priority(Priorities.AUTHENTICATION - 100)
public class RoleFilter implements ContainerRequestFilter {
    /** By the resource's package; one of the roles is enough. Other packages serve every node. */
    private static final Map<String, List<NodeRole>> NEEDED = Map.of(
            "bcf", List.of(BCF),
            "esrp", List.of(ESRP),
            "ecrf", List.of(ECRF),
            "lis", List.of(LIS),
            "psap", List.of(PSAP),
            "pemea", List.of(PSAP),
            "desk", List.of(PSAP),
            "demo", List.of(PSAP),
            "translation", List.of(PSAP),
            "stir", List.of(ESRP, OCIF));

    @Context
    private ResourceInfo resource;

    @Inject
    private Settings settings;

    @Override
    public void filter(ContainerRequestContext request) {
        String name = resource.getResourceClass().getPackageName();
        List<NodeRole> needed = NEEDED.get(name.substring(name.lastIndexOf('.') + 1));
        if (needed != null && needed.stream().noneMatch(role -> role.isOn(settings))) {
            throw new Problem(404, "This node does not have the role " + needed.get(0) + ".");
        }
    }
}
