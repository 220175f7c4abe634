package org.beacon112.ejb.ecrf.layers;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.Map;
import org.beacon112.ejb.ecrf.AddressPoint;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.gis.GeoJsonWriter;
import org.beacon112.gis.Shapes;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.lost.Mapping;
import org.jspecify.annotations.Nullable;

/** A layer as GeoJSON that imports again with no options, to the same layer. */
public final class LayerExport {
    private LayerExport() {}

    public static void write(Layer layer, OutputStream out) throws IOException {
        GeoJsonWriter writer = new GeoJsonWriter(out, layer.name());
        for (Boundary boundary : layer.boundaries()) {
            Mapping mapping = boundary.mapping();
            Map<String, String> properties = new LinkedHashMap<>();
            properties.put("service", mapping.service().toString());
            properties.put("uri", mapping.uri());
            properties.put("name", mapping.displayName());
            if (mapping.serviceNumber() != null) {
                properties.put("serviceNumber", mapping.serviceNumber());
            }
            properties.putAll(properties(boundary.civic()));
            writer.write(properties, boundary.geometry());
        }
        for (AddressPoint point : layer.addresses()) {
            writer.write(
                    properties(point.address()),
                    Shapes.point(point.position().lon(), point.position().lat()));
        }
        writer.finish();
    }

    private static Map<String, String> properties(@Nullable CivicAddress civic) {
        Map<String, String> properties = new LinkedHashMap<>();
        if (civic != null) {
            civic.elements().forEach((name, value) -> properties.put("civic." + name, value));
        }
        return properties;
    }
}
