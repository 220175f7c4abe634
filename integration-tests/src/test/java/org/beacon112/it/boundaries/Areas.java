package org.beacon112.it.boundaries;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.it.harness.Instance;

/** Boundaries in the Arctic, where no other test has any, and who serves them. */
final class Areas {
    private static final Pattern NAME = Pattern.compile(">([^<]*)</displayName>");

    private Areas() {}

    static String box(String name, double west, double east) {
        return """
                {"type": "Feature", "properties": {"name": "%s", "service": "urn:service:sos", "uri": "sip:%1$s@127.0.0.1:9"},
                 "geometry": {"type": "Polygon", "coordinates": [[[%2$s, 78], [%3$s, 78], [%3$s, 79], [%2$s, 79], [%2$s, 78]]]}}
                """.formatted(name, west, east);
    }

    static String collection(String... features) {
        return "{\"type\": \"FeatureCollection\", \"features\": [" + String.join(",", features) + "]}";
    }

    /** The name of the boundary at that longitude, or an empty text. */
    static String serving(Instance node, double lon) {
        return serving(node, 78.5, lon);
    }

    static String serving(Instance node, double lat, double lon) {
        return name(lost(
                node,
                "geodetic-2d",
                "<Point xmlns='http://www.opengis.net/gml'><pos>" + lat + " " + lon + "</pos></Point>"));
    }

    static String serving(Instance node, String elements) {
        return name(lost(
                node,
                "civic",
                "<civicAddress xmlns='urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr'><country>NO</country>" + elements
                        + "</civicAddress>"));
    }

    static String lost(Instance node, String profile, String location) {
        return node.anonymous().post("/lost", """
                <findService xmlns="urn:ietf:params:xml:ns:lost1">
                  <location id="here" profile="%s">%s</location><service>urn:service:sos</service>
                </findService>""".formatted(profile, location)).body();
    }

    private static String name(String answer) {
        Matcher name = NAME.matcher(answer);
        return name.find() ? name.group(1) : "";
    }
}
