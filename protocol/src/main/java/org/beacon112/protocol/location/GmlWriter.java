package org.beacon112.protocol.location;

import java.math.BigDecimal;
import org.beacon112.protocol.xml.XmlWriter;

/** Writes shapes as RFC 5491 has them, with the prefixes {@code gml} and {@code gs}. */
final class GmlWriter {
    private final XmlWriter out;

    GmlWriter(XmlWriter out) {
        this.out = out;
    }

    void write(Shape shape) {
        if (shape instanceof Shape.Multi multi) {
            multi.parts().forEach(this::write);
            return;
        }
        if (shape instanceof Shape.Circle circle) {
            start("gs:Circle", circle.centre());
            metres("gs:radius", circle.radius());
        } else if (shape instanceof Shape.Ellipse ellipse) {
            start("gs:Ellipse", ellipse.centre());
            metres("gs:semiMajorAxis", ellipse.semiMajorAxis());
            metres("gs:semiMinorAxis", ellipse.semiMinorAxis());
            degrees("gs:orientation", ellipse.orientation());
        } else if (shape instanceof Shape.ArcBand band) {
            start("gs:ArcBand", band.origin());
            metres("gs:innerRadius", band.innerRadius());
            metres("gs:outerRadius", band.outerRadius());
            degrees("gs:startAngle", band.startAngle());
            degrees("gs:openingAngle", band.openingAngle());
        } else if (shape instanceof Shape.Polygon polygon) {
            start("gml:Polygon");
            out.start("gml:exterior").start("gml:LinearRing");
            polygon.vertices().forEach(this::pos);
            pos(polygon.vertices().get(0));
            out.end().end();
        } else {
            start("gml:Point", shape.centre());
        }
        out.end();
    }

    private void start(String name) {
        out.start(name).attribute("srsName", "urn:ogc:def:crs:EPSG::4326");
    }

    private void start(String name, Position position) {
        start(name);
        pos(position);
    }

    private void pos(Position position) {
        out.element("gml:pos", plain(position.lat()) + " " + plain(position.lon()));
    }

    private void metres(String name, double value) {
        out.start(name)
                .attribute("uom", "urn:ogc:def:uom:EPSG::9001")
                .text(plain(value))
                .end();
    }

    private void degrees(String name, double value) {
        out.start(name)
                .attribute("uom", "urn:ogc:def:uom:EPSG::9102")
                .text(plain(value))
                .end();
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
