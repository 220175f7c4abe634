package org.beacon112.cli.imports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.beacon112.cli.node.Query;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How a file is read, and how its columns become boundaries or addresses. The node checks them. */
final class FileOptions {
    @Option(names = "--service", paramLabel = "TEMPLATE", description = "The service, such as urn:service:sos.")
    @Nullable
    String service;

    @Option(names = "--uri", paramLabel = "TEMPLATE", description = "Where calls go, such as 'sip:{id}@psap.example'.")
    @Nullable
    String uri;

    @Option(names = "--name", paramLabel = "TEMPLATE", description = "The name shown to people.")
    @Nullable
    String name;

    @Option(names = "--service-number", paramLabel = "TEMPLATE", description = "What is dialled there.")
    @Nullable
    String serviceNumber;

    @Option(
            names = "--civic",
            paramLabel = "ELEMENT=TEMPLATE",
            description =
                    "A part of the address: country, A1 (canton), A3 (town), PC (postcode), RD (street), HNO (house number) or another of RFC 5139. Repeatable.")
    Map<String, String> civic = new LinkedHashMap<>();

    @Option(names = "--lon", paramLabel = "COLUMN", description = "An address's longitude or easting.")
    @Nullable
    String lon;

    @Option(names = "--lat", paramLabel = "COLUMN", description = "An address's latitude or northing.")
    @Nullable
    String lat;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description = "Take only these features; != leaves them out. Repeatable.")
    List<String> where = new ArrayList<>();

    @Option(
            names = "--crs",
            paramLabel = "EPSG:CODE",
            description = "The coordinate system, in place of what the file says.")
    @Nullable
    String crs;

    @Option(
            names = "--axes",
            paramLabel = "xy|yx",
            description = "yx: the file has latitude or northing first. xy: it has not, though it seems so.")
    @Nullable
    String axes;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Such as windows-1250, in place of what is detected.")
    @Nullable
    String encoding;

    @Option(names = "--table", paramLabel = "NAME", description = "Which table of a GeoPackage, or file of a zip.")
    @Nullable
    String table;

    Query forReading() {
        return new Query().with("crs", crs).with("encoding", encoding).with("table", table);
    }

    Query forImport() {
        Query query = forReading()
                .with("axes", axes)
                .with("service", service)
                .with("uri", uri)
                .with("name", name)
                .with("serviceNumber", serviceNumber)
                .with("lon", column(lon))
                .with("lat", column(lat));
        civic.forEach((element, template) -> query.with("civic." + element, template));
        where.forEach(condition -> query.with("where", condition));
        return query;
    }

    private static @Nullable String column(@Nullable String name) {
        return name == null || name.contains("{") ? name : "{" + name + "}";
    }
}
