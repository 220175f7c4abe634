package org.beacon112.ejb.ecrf;

import java.io.IOException;
import java.util.List;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.ejb.ecrf.imports.LayerImport;
import org.beacon112.ejb.ecrf.imports.TestImports;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;

/** Layers made of boxes. */
public final class Layers {
    private Layers() {}

    public static String box(String name, double west, double south, double east, double north) {
        return feature(name, "[" + ring(west, south, east, north) + "]");
    }

    public static String ring(double west, double south, double east, double north) {
        return List.of(
                        List.of(west, south),
                        List.of(east, south),
                        List.of(east, north),
                        List.of(west, north),
                        List.of(west, south))
                .toString();
    }

    public static String feature(String name, String coordinates) {
        return "{'properties':{'name':'" + name + "','service':'urn:service:sos','uri':'sip:" + name
                + "@example.org'},'geometry':{'coordinates':" + coordinates + "}}";
    }

    public static LayerImport read(String name, String... features) throws ImportException, IOException {
        String text = "{'features':[" + String.join(",", features) + "]}";
        return TestImports.read(name, text.replace('\'', '"'));
    }

    static Snapshot snapshot(String... features) throws ImportException, IOException {
        return Snapshot.EMPTY.with(read("test", features).layer());
    }

    /** The name of who serves the shape, or an empty text. */
    static String serving(Snapshot snapshot, Shape shape) {
        return snapshot.findService(Location.of(shape), ServiceUrn.SOS)
                .map(Mapping::displayName)
                .orElse("");
    }

    static Shape point(double lat, double lon) {
        return new Shape.Point(new Position(lat, lon));
    }

    static Shape circle(double lat, double lon, double radius) {
        return new Shape.Circle(new Position(lat, lon), radius);
    }
}
