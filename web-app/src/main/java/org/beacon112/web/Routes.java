package org.beacon112.web;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Application;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Every HTTP route. The server finds the resources by their annotations. */
@ApplicationPath("/")
public class Routes extends Application {
    /** Payara's Jersey would make a relative redirect absolute, and describe the routes in WADL. */
    @Override
    public Map<String, Object> getProperties() {
        return Map.of(
                "jersey.config.server.headers.location.relative.resolution.disabled", true,
                "jersey.config.server.wadl.disableWadl", true);
    }

    /** RFC 9110, 9.2.1. */
    static boolean isSafe(String method) {
        return List.of("GET", "HEAD", "OPTIONS").contains(method);
    }

    /** Such as {@code /api/v1/queues/{id}}, without the patterns of its parameters. */
    static String declaredPath(ResourceInfo resource) {
        return Stream.of(resource.getResourceClass(), resource.getResourceMethod())
                .flatMap(declared -> Stream.ofNullable(declared.getAnnotation(Path.class)))
                .map(path -> path.value().replaceAll("\\{\\s*(\\w+)(?:[^{}]|\\{[^{}]*})*}", "{$1}"))
                .collect(Collectors.joining("/", "/", ""))
                .replaceAll("/+", "/");
    }
}
