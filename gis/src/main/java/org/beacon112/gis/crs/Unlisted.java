package org.beacon112.gis.crs;

import static java.util.Map.entry;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Systems that are newer than the catalogue, or local. They are taken from their own definition if it has a common
 * projection and the ellipsoid of all modern datums.
 */
final class Unlisted {
    private static final Map<String, String> PROJECTIONS = Map.of(
            "transverse_mercator", "tmerc",
            "gauss_kruger", "tmerc",
            "lambert_conformal_conic", "lcc",
            "lambert_conformal_conic_1sp", "lcc",
            "lambert_conformal_conic_2sp", "lcc",
            "albers", "aea",
            "albers_conic_equal_area", "aea",
            "lambert_azimuthal_equal_area", "laea",
            "double_stereographic", "sterea",
            "oblique_stereographic", "sterea");
    private static final Map<String, String> PARAMETERS = Map.ofEntries(
            entry("false_easting", "x_0"),
            entry("false_northing", "y_0"),
            entry("central_meridian", "lon_0"),
            entry("longitude_of_center", "lon_0"),
            entry("latitude_of_origin", "lat_0"),
            entry("latitude_of_center", "lat_0"),
            entry("standard_parallel_1", "lat_1"),
            entry("standard_parallel_2", "lat_2"),
            entry("scale_factor", "k_0"));

    private Unlisted() {}

    /** With the code 0. */
    static Optional<EpsgCatalogue.Entry> of(Wkt system) {
        if (!isModern(system.geographic())) {
            return Optional.empty();
        }
        Optional<String> projection = system.keyword().equals("GEOGCS") ? Optional.of("longlat") : projection(system);
        return projection.map(
                text -> new EpsgCatalogue.Entry(0, system.name(), "+proj=" + text + " +ellps=GRS80 +no_defs"));
    }

    private static boolean isModern(Wkt geographic) {
        Wkt datum = geographic.child("DATUM");
        return datum.child("SPHEROID").number(1) == 6_378_137
                && Math.abs(datum.child("SPHEROID").number(2) - 298.25722) < 1e-4
                && geographic.child("PRIMEM").number(1) == 0
                && Math.abs(geographic.child("UNIT").number(1) - Math.toRadians(1)) < 1e-9;
    }

    private static Optional<String> projection(Wkt system) {
        String method = PROJECTIONS.get(system.child("PROJECTION").name().toLowerCase(Locale.ROOT));
        double metres = system.child("UNIT").number(1);
        Map<String, Double> values = new HashMap<>(Map.of("to_meter", metres));
        for (Wkt parameter : system.all("PARAMETER").toList()) {
            String key = PARAMETERS.get(parameter.name().toLowerCase(Locale.ROOT));
            if (key == null) {
                return Optional.empty();
            }
            values.put(key, parameter.number(1) * (List.of("x_0", "y_0").contains(key) ? metres : 1));
        }
        if ("lcc".equals(method)) {
            values.putIfAbsent("lat_1", values.getOrDefault("lat_0", 0.0));
        }
        boolean westOrSouth = system.all("AXIS")
                .anyMatch(
                        axis -> axis.values().contains("WEST") || axis.values().contains("SOUTH"));
        if (method == null
                || westOrSouth
                || !(metres > 0)
                || !values.values().stream().allMatch(Double::isFinite)) {
            return Optional.empty();
        }
        return Optional.of(values.entrySet().stream()
                .map(value -> String.format(Locale.ROOT, " +%s=%.14f", value.getKey(), value.getValue()))
                .collect(Collectors.joining("", method, "")));
    }
}
