package org.beacon112.web;

import java.util.stream.Collectors;
import java.util.stream.Stream;

import jakarta.ws.rs.ApplicationPath;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.Application;

/** Every HTTP route. The server finds the resources by their annotations. */
@ApplicationPath("/")
public class Routes extends Application {
    /** Such as {@code /api/v1/queues/{id}}, without the patterns of its parameters. */
    static String declaredPath(ResourceInfo resource) {
        return Stream.of(resource.getResourceClass(), resource.getResourceMethod())
                .flatMap(declared -> Stream.ofNullable(declared.getAnnotation(Path.class)))
                .map(path -> path.value().replaceAll("\\{\\s*(\\w+)(?:[^{}]|\\{[^{}]*})*}", "{$1}"))
                .collect(Collectors.joining("/", "/", ""))
                .replaceAll("/+", "/");
    }
}
