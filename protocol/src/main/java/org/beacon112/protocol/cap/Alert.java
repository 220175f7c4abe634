package org.beacon112.protocol.cap;

import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.location.Location;
import org.jspecify.annotations.Nullable;

/** An alert in the Common Alerting Protocol, 1.1 or 1.2. Values are as sent, and any may be missing. */
public record Alert(
        @Nullable String identifier,
        @Nullable String sender,
        @Nullable Instant sent,
        @Nullable String status,
        @Nullable String msgType,
        @Nullable String scope,
        @Nullable String note,
        @Nullable String references,
        @Nullable String incidents,
        List<Info> infos) {

    /** The method of an area's location. */
    public static final String METHOD = "CAP";

    /** One event in one language. */
    public record Info(
            @Nullable String language,
            List<String> categories,
            @Nullable String event,
            List<String> responseTypes,
            @Nullable String urgency,
            @Nullable String severity,
            @Nullable String certainty,
            List<Parameter> eventCodes,
            @Nullable Instant expires,
            @Nullable String senderName,
            @Nullable String headline,
            @Nullable String description,
            @Nullable String instruction,
            @Nullable String web,
            @Nullable String contact,
            List<Parameter> parameters,
            List<Area> areas) {}

    public record Parameter(String name, String value) {}

    /** Polygons and circles are in CAP's own notation; {@link #locations} reads them. */
    public record Area(
            @Nullable String description, List<String> polygons, List<String> circles, List<Parameter> geocodes) {}

    /** One location for each area that has a usable shape, in order. */
    public List<Location> locations() {
        return infos.stream()
                .flatMap(info -> info.areas().stream())
                .flatMap(area -> AreaShapes.read(area).stream())
                .distinct()
                .map(shape -> new Location(shape, null, METHOD, sent, null))
                .toList();
    }

    /** The gist as plain text, for a transcript: what happened, and what to do. */
    public String describe() {
        Stream<String> lines = infos.stream()
                .flatMap(info -> Stream.of(info.event(), info.headline(), info.description(), info.instruction()));
        return Stream.concat(lines, Stream.ofNullable(note))
                .filter(Objects::nonNull)
                .distinct()
                .collect(Collectors.joining("\n"));
    }
}
