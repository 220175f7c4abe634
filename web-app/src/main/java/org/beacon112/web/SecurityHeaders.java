package org.beacon112.web;

import jakarta.annotation.PostConstruct;
import jakarta.inject.Inject;
import jakarta.ws.rs.container.ContainerRequestContext;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.container.ContainerResponseFilter;
import jakarta.ws.rs.core.MultivaluedMap;
import jakarta.ws.rs.ext.Provider;
import java.util.List;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** Keeps every answer out of caches and frames, and the console from loading anything from elsewhere. */
@Provider
public class SecurityHeaders implements ContainerResponseFilter {
    @Inject
    private Settings settings;

    private String policy;

    @PostConstruct
    void writePolicy() {
        String tiles = settings.get(Keys.TILE_URL).replaceFirst("^(https?://[^/]+).*", " $1");
        policy = "default-src 'self'; img-src 'self' data:" + tiles + "; script-src 'self'; style-src 'self'"
                + "; connect-src 'self'; object-src 'none'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
    }

    @Override
    public void filter(ContainerRequestContext request, ContainerResponseContext response) {
        MultivaluedMap<String, Object> headers = response.getHeaders();
        headers.putIfAbsent("Content-Security-Policy", List.of(policy));
        headers.putSingle("X-Content-Type-Options", "nosniff");
        headers.putSingle("X-Frame-Options", "DENY");
        // Tile servers want to know the site; the path may name a conversation.
        headers.putSingle("Referrer-Policy", "strict-origin");
        headers.putSingle("Cross-Origin-Opener-Policy", "same-origin");
        headers.putSingle("Cross-Origin-Resource-Policy", "same-origin");
        headers.putIfAbsent("Cache-Control", List.of("no-store"));
    }
}
