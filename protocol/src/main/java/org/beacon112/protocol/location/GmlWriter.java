package org.beacon112.protocol.location;

import java.math.BigDecimal;
import org.beacon112.protocol.xml.XmlWriter;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.CoordinateSequence;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.Polygon;

/** Writes shapes as RFC 5491 has them, with the prefixes {@code gml} and {@code gs}. */
public final class GmlWriter {
    private final XmlWriter out;

    private GmlWriter(XmlWriter out) {
        this.out = out;
    }

    /** Declares the prefixes on the element that has just been started. */
    public static GmlWriter declaringPrefixes(XmlWriter out) {
        return new GmlWriter(out.attribute("xmlns:gml", "http://www.opengis.net/gml")
                .attribute("xmlns:gs", "http://www.opengis.net/pidflo/1.0"));
    }

    /** The exterior alone, anticlockwise (RFC 5491, 5.2.2). */
    public void write(Polygon polygon) {
        LinearRing ring = polygon.getExteriorRing();
        CoordinateSequence vertices =
                (Orientation.isCCW(ring.getCoordinateSequence()) ? ring : ring.reverse()).getCoordinateSequence();
        start("gml:Polygon");
        out.start("gml:exterior").start("gml:LinearRing");
        for (int i = 0; i < vertices.size(); i++) {
            pos(vertices.getY(i), vertices.getX(i));
        }
        out.end().end().end();
    }

    public void write(Shape shape) {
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
        pos(position.lat(), position.lon());
    }

    private void pos(double lat, double lon) {
        out.element("gml:pos", plain(lat) + " " + plain(lon));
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
