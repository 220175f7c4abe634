package org.beacon112.cli.imports;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.io.PrintWriter;
import java.util.Formatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.beacon112.cli.node.Terminal;
import org.beacon112.cli.node.Times;

/** The node's answers, for people. */
record Report(PrintWriter out, Times times) {
    private static final int MAX_LINES = 10;

    void imported(JsonObject report) {
        String crs = report.getString("crs");
        line("Read %s from %s%s.", contents(report), report.getString("format"), crs.isEmpty() ? "" : " in " + crs);
        if (report.get("bbox") instanceof JsonArray box) {
            List<Double> edges = box.getValuesAs(JsonNumber::doubleValue);
            line(
                    "  longitude %.3f to %.3f, latitude %.3f to %.3f",
                    edges.get(0), edges.get(2), edges.get(1), edges.get(3));
        }
        report.getJsonObject("mapping").forEach((field, template) -> line("  %s = %s", field, text(template)));
        List<JsonObject> warnings = objects(report, "warnings");
        line(warnings.isEmpty() ? "No warnings." : "Warnings:");
        warnings.stream()
                .collect(Collectors.groupingBy(
                        warning -> warning.getString("kind"), LinkedHashMap::new, Collectors.toList()))
                .forEach((kind, all) -> some(all, warning -> kind + ": " + warning.getString("message")));
        changes(report.getJsonObject("changes"));
        String version = "Version " + report.getInt("version") + " of the layer " + report.getString("layer");
        switch (report.getString("state")) {
            case "live" -> line("%s is live.", version);
            case "scheduled" -> line("%s is scheduled.", version);
            case "draft" -> line("%s is stored, and not live.", version);
            default -> line("Dry run: nothing was changed.");
        }
        schedule(report);
    }

    void changes(JsonObject changes) {
        List<JsonObject> boundaries = objects(changes, "boundaries");
        if (!boundaries.isEmpty() || changes.getInt("unchanged") > 0) {
            line(
                    "Boundaries: %,d added, %,d removed, %,d changed, %,d unchanged.",
                    changes.getInt("added"),
                    changes.getInt("removed"),
                    changes.getInt("changed"),
                    changes.getInt("unchanged"));
            some(boundaries, Report::change);
        }
        if (changes.getInt("addressesAdded") + changes.getInt("addressesRemoved") > 0) {
            line(
                    "Addresses: %,d added, %,d removed.",
                    changes.getInt("addressesAdded"), changes.getInt("addressesRemoved"));
        }
        if (changes.get("rerouted") instanceof JsonObject rerouted && !boundaries.isEmpty()) {
            line("Routed differently: %s%s.", rerouted.getBoolean("complete") ? "" : "at least ", area(rerouted));
            some(
                    objects(rerouted, "moves"),
                    move -> format(
                            "%s of %s from %s to %s, at %.5f %.5f",
                            area(move),
                            move.getString("service"),
                            move.getString("from", "no boundary"),
                            move.getString("to", "no boundary"),
                            move.getJsonNumber("lat").doubleValue(),
                            move.getJsonNumber("lon").doubleValue()));
        }
    }

    void inspected(JsonObject file) {
        String crs = file.getString("crs");
        line(
                "%s with %,d features; coordinate system: %s.",
                file.getString("format"), file.getInt("features"), crs.isEmpty() ? "not stated" : crs);
        for (JsonObject column : objects(file, "columns")) {
            line("  %-20s %s", column.getString("name"), join(column.getJsonArray("examples"), " | "));
        }
    }

    void history(JsonObject layer) {
        int live = layer.getInt("live", 0);
        line("%s: %s.", layer.getString("layer"), live == 0 ? "no version is live" : "version " + live + " is live");
        for (JsonObject version : objects(layer, "versions")) {
            line(
                    "%s %3d  %s  %s  %s  %s",
                    version.getInt("version") == live ? "*" : " ",
                    version.getInt("version"),
                    times.show(version.getString("importedAt")),
                    version.getString("importedBy"),
                    contents(version),
                    version.getString("note"));
        }
        schedule(layer);
    }

    void line(String pattern, Object... values) {
        out.println(Terminal.safe(format(pattern, values)).stripTrailing());
    }

    private void schedule(JsonObject layer) {
        for (JsonObject change : objects(layer, "schedule")) {
            line(
                    "  Scheduled change %d: %s from %s%s",
                    change.getInt("id"),
                    change.containsKey("version") ? "version " + change.getInt("version") : "removed",
                    times.show(change.getString("from")),
                    change.containsKey("until") ? " until " + times.show(change.getString("until")) : "");
        }
    }

    private void some(List<JsonObject> all, Function<JsonObject, String> describe) {
        all.stream().limit(MAX_LINES).forEach(each -> line("  %s", describe.apply(each)));
        if (all.size() > MAX_LINES) {
            line("  and more, which --json lists");
        }
    }

    private static String change(JsonObject entry) {
        String before = entry.getString("uriBefore", "");
        String after = entry.getString("uriAfter", "");
        String fields = join(entry.getJsonArray("fields"), ", ");
        return entry.getString("change") + " " + entry.getString("name") + (fields.isEmpty() ? "" : " (" + fields + ")")
                + ": "
                + (before.isEmpty() || before.equals(after)
                        ? after
                        : after.isEmpty() ? before : before + " to " + after);
    }

    private static String contents(JsonObject version) {
        int addresses = version.getInt("addresses");
        int boundaries = version.getInt("features");
        return addresses > 0
                ? format("%,d address point%s", addresses, addresses == 1 ? "" : "s")
                : format(
                        "%,d boundar%s (%,d vertices)",
                        boundaries,
                        boundaries == 1 ? "y" : "ies",
                        version.getJsonNumber("vertices").longValue());
    }

    private static String area(JsonObject measured) {
        long squareMetres = measured.getJsonNumber("squareMetres").longValue();
        return squareMetres < 1_000_000 ? format("%,d m²", squareMetres) : format("%,.1f km²", squareMetres / 1e6);
    }

    private static List<JsonObject> objects(JsonObject parent, String name) {
        return parent.getJsonArray(name).getValuesAs(JsonObject.class);
    }

    private static String join(JsonArray texts, String separator) {
        return texts.stream().map(Report::text).collect(Collectors.joining(separator));
    }

    private static String text(JsonValue value) {
        return ((JsonString) value).getString();
    }

    private static String format(String pattern, Object... values) {
        return new Formatter(Locale.ROOT).format(pattern, values).toString();
    }
}
