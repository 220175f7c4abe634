package org.beacon112.web.ecrf;

import java.util.List;
import org.beacon112.ejb.ecrf.imports.Sketch;
import org.beacon112.web.Polygons;

/**
 * A layer for drawing.
 *
 * @param addresses each as longitude and latitude
 * @param complete false where areas or addresses were left out
 */
public record SketchView(List<AreaView> areas, List<List<Double>> addresses, boolean complete) {
    /** @param outline the coordinates of a GeoJSON MultiPolygon */
    public record AreaView(String name, String service, String uri, List<List<List<List<Double>>>> outline) {}

    static SketchView of(Sketch sketch) {
        return new SketchView(
                sketch.areas().stream()
                        .map(area -> new AreaView(
                                area.name(),
                                area.service(),
                                area.uri(),
                                Polygons.of(area.geometry(), at -> point(at.x, at.y))))
                        .toList(),
                sketch.addresses().stream().map(at -> point(at.lon(), at.lat())).toList(),
                sketch.complete());
    }

    /** To about a metre. */
    private static List<Double> point(double lon, double lat) {
        return List.of(Math.rint(lon * 1e5) / 1e5, Math.rint(lat * 1e5) / 1e5);
    }
}
