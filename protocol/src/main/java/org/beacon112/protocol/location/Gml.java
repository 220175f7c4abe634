package org.beacon112.protocol.location;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;

/** Reads the shapes of RFC 5491 as senders really write them. */
public final class Gml {
    private static final List<String> SHAPES =
            List.of("Point", "Circle", "Sphere", "Ellipse", "Ellipsoid", "ArcBand", "Polygon", "Prism");
    private static final Map<String, String> SOLIDS =
            Map.of("circle", "Sphere", "ellipse", "Ellipsoid", "polygon", "Prism");
    private static final Pattern WGS_84 = Pattern.compile("(?i)4326|4979|4258|4937|wgs.?84|crs.?84");
    private static final Pattern EPSG_CODE = Pattern.compile("(?i)epsg.{0,20}\\d{4}");

    private Gml() {}

    /**
     * The shape within an element, or empty if it holds none. Several areas make a {@link Shape.Multi}; a point beside
     * an area gives way to it. A shape with a good centre and a bad extent is its centre.
     *
     * @throws XmlException if there are shapes and none of them can be read
     */
    public static Optional<Shape> read(XmlElement container) throws XmlException {
        List<Shape> shapes = new ArrayList<>();
        XmlException fault = null;
        for (XmlElement element : container.findAll(Gml::isShape)) {
            try {
                shapes.add(shape(element));
            } catch (XmlException e) {
                fault = e;
            }
        }
        if (shapes.isEmpty() && fault != null) {
            throw fault;
        }
        if (shapes.size() == 1) {
            return Optional.of(shapes.get(0));
        }
        List<Shape> areas =
                shapes.stream().filter(shape -> !(shape instanceof Shape.Point)).toList();
        return areas.size() > 1
                ? Optional.of(new Shape.Multi(areas))
                : (areas.isEmpty() ? shapes : areas).stream().findFirst();
    }

    /**
     * For a sender who can be told: refuses what {@link #read} would pass over or make the best of.
     *
     * @throws XmlException if any shape within the element has an impossible position or extent
     */
    public static void check(XmlElement container) throws XmlException {
        for (XmlElement element : container.findAll(Gml::isShape)) {
            Shape shape = shape(element);
            if (!isWhole(shape, element)) {
                throw new XmlException("the extent of the " + element.name() + " is missing or impossible");
            }
            if (shape.centre().atNullIsland()) {
                throw new XmlException("the position 0 0 stands for no location");
            }
        }
    }

    /** The element's shapes if all are sound and have an altitude, which a {@link Shape} does not hold. */
    static List<XmlElement> solids(XmlElement container) {
        List<XmlElement> shapes = container.findAll(Gml::isShape);
        return shapes.removeIf(shape -> !isSolid(shape)) ? List.of() : shapes;
    }

    private static boolean isSolid(XmlElement element) {
        try {
            return element.attribute("srsName").orElse("").equals("urn:ogc:def:crs:EPSG::4979")
                    && SHAPES.contains(element.name())
                    && isWhole(shape(element), element);
        } catch (XmlException e) {
            return false;
        }
    }

    private static boolean isWhole(Shape shape, XmlElement element) {
        return element.is(shape.kind()) || element.is(SOLIDS.getOrDefault(shape.kind(), ""));
    }

    static boolean isShape(XmlElement element) {
        return element.among(SHAPES).isPresent();
    }

    private static Shape shape(XmlElement element) throws XmlException {
        String srsName = element.attribute("srsName").orElse("");
        if (!srsName.endsWith("4326")
                && EPSG_CODE.matcher(srsName).find()
                && !WGS_84.matcher(srsName).find()) {
            throw new XmlException("SRSInvalid: srsName is not WGS 84: use urn:ogc:def:crs:EPSG::4326");
        }
        if (element.is("Polygon") || element.is("Prism")) {
            return polygon(element);
        }
        Position centre = GmlPositions.read(element).get(0);
        try {
            return switch (element.name().toLowerCase(Locale.ROOT)) {
                case "circle", "sphere" -> new Shape.Circle(centre, metres(element, "radius"));
                case "ellipse", "ellipsoid" -> ellipse(element, centre);
                case "arcband" -> arcBand(element, centre);
                default -> new Shape.Point(centre);
            };
        } catch (IllegalArgumentException badExtent) {
            return new Shape.Point(centre);
        }
    }

    private static Shape ellipse(XmlElement element, Position centre) {
        double major = metres(element, "semiMajorAxis");
        try {
            return new Shape.Ellipse(centre, major, metres(element, "semiMinorAxis"), degrees(element, "orientation"));
        } catch (IllegalArgumentException badDetail) {
            return new Shape.Circle(centre, major);
        }
    }

    private static Shape arcBand(XmlElement element, Position origin) {
        double outer = metres(element, "outerRadius");
        try {
            return new Shape.ArcBand(
                    origin,
                    metres(element, "innerRadius"),
                    outer,
                    degrees(element, "startAngle"),
                    degrees(element, "openingAngle"));
        } catch (IllegalArgumentException badDetail) {
            return new Shape.Circle(origin, outer);
        }
    }

    private static Shape polygon(XmlElement element) throws XmlException {
        XmlElement exterior = element.find("exterior").orElse(element);
        List<Position> ring =
                GmlPositions.read(new XmlElement(element.name(), element.attributes(), "", exterior.children()));
        if (ring.size() > 1 && ring.get(0).equals(ring.get(ring.size() - 1))) {
            ring = ring.subList(0, ring.size() - 1);
        }
        return ring.size() < 3 ? new Shape.Point(ring.get(0)) : new Shape.Polygon(ring);
    }

    private static double metres(XmlElement shape, String name) {
        String unit = unit(shape, name);
        double factor = 1;
        if (unit.endsWith("9036") || unit.equals("km")) {
            factor = 1000;
        } else if (unit.endsWith("9002") || unit.equals("ft")) {
            factor = 0.3048;
        }
        return number(shape, name) * factor;
    }

    private static double degrees(XmlElement shape, String name) {
        return unit(shape, name).endsWith("9101") ? Math.toDegrees(number(shape, name)) : number(shape, name);
    }

    private static String unit(XmlElement shape, String name) {
        return shape.find(name).flatMap(measure -> measure.attribute("uom")).orElse("");
    }

    private static double number(XmlElement shape, String name) {
        return GmlPositions.decimal(shape.find(name).map(XmlElement::text).orElse(""));
    }
}
