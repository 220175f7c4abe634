package org.beacon112.gis.crs;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What a coordinate reference system is, apart from what programs call it. ESRI's .prj files carry no EPSG code and
 * spell every name their own way, but their numbers are EPSG's.
 *
 * @param names its own, its geographic system's and its datum's, reduced to what the dialects share
 */
record Definition(String method, List<Parameter> parameters, List<String> names) {
    /** The first that matches counts. */
    private static final List<Pattern> METHODS = patterns(
            "auxiliary|pseudo|web_mercator",
            "south.orient",
            "transverse|gauss",
            "lambert.conformal",
            "oblique.mercator|hotine|rectified|swiss",
            "stereographic",
            "azimuthal.equal",
            "albers",
            "cassini",
            "krovak",
            "polyconic",
            "equidistant.cyl|plate.carr",
            "mercator");

    private static final List<Pattern> ROLES = patterns(
            "false.easting", "false.northing", "meridian|longitude", "^scale", "^latitude|^standard", "azimuth");

    private static final Pattern NOISE =
            Pattern.compile("^(gcs|d)_|datum|_adj_|(?<!\\d)(19|20)(?=\\d\\d(?!\\d))|[^a-z0-9+]");

    record Parameter(String role, double value, double tolerance) {
        boolean agrees(Parameter other) {
            return role.equals(other.role) && Math.abs(value - other.value) <= tolerance;
        }
    }

    static Definition of(Wkt system) {
        Wkt geographic = system.geographic();
        Wkt spheroid = geographic.child("DATUM").child("SPHEROID");
        List<Parameter> parameters = new ArrayList<>(List.of(
                new Parameter("axis", spheroid.number(1), 0.01),
                new Parameter("flattening", spheroid.number(2), 1e-4),
                // Its unit differs by dialect; the datum's name tells Paris from Ferro.
                new Parameter("meridian", Math.signum(geographic.child("PRIMEM").number(1)), 0),
                new Parameter("unit", Math.log(system.child("UNIT").number(1)), 1e-8)));
        for (Wkt parameter : system.all("PARAMETER").toList()) {
            String role = classify(parameter.name(), ROLES, "");
            double value = parameter.number(1);
            // Dialects differ in which defaults they spell out.
            if (!role.isEmpty() && value != (role.contains("scale") ? 1 : 0)) {
                parameters.add(new Parameter(role, value, role.startsWith("false") ? 0.02 : 2e-7));
            }
        }
        String method = system.child("PROJECTION").name();
        return new Definition(
                // Web Mercator is often written as plain Mercator.
                classify(method.contains("Mercator") ? method + pseudo(system) : method, METHODS, method),
                parameters,
                Stream.of(
                                system.name(),
                                geographic.name(),
                                geographic.child("DATUM").name())
                        .map(Definition::reduce)
                        .toList());
    }

    /** Whether the two differ at most in their datum. */
    boolean hasNumbersOf(Definition other) {
        return method.equals(other.method) && includes(other) && other.includes(this);
    }

    boolean hasDatumOf(Definition other) {
        return names.stream().anyMatch(other.names::contains);
    }

    private boolean includes(Definition other) {
        return other.parameters.stream().allMatch(wanted -> parameters.stream().anyMatch(wanted::agrees));
    }

    private static String pseudo(Wkt system) {
        return METHODS.get(0).matcher(system.name()).find() ? " pseudo" : "";
    }

    /** {@code GCS_ETRS_1989} and {@code ETRS89} both become {@code etrs89}. */
    private static String reduce(String name) {
        return NOISE.matcher(Normalizer.normalize(name, Normalizer.Form.NFD).toLowerCase(Locale.ROOT))
                .replaceAll("");
    }

    private static String classify(String name, List<Pattern> classes, String otherwise) {
        return classes.stream()
                .filter(pattern -> pattern.matcher(name).find())
                .map(Pattern::pattern)
                .findFirst()
                .orElse(otherwise);
    }

    private static List<Pattern> patterns(String... expressions) {
        return Stream.of(expressions)
                .map(expression -> Pattern.compile(expression, Pattern.CASE_INSENSITIVE))
                .toList();
    }
}
