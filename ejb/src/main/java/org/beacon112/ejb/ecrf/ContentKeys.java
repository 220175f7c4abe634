package org.beacon112.ejb.ecrf;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.beacon112.ejb.node.Digests;
import org.beacon112.protocol.location.CivicAddress;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKBWriter;

/** Keys of 128 bits that depend on nothing but content, and so mean the same on every node and after every restart. */
final class ContentKeys {
    static final int LENGTH = 32;

    private ContentKeys() {}

    static String of(Geometry geometry) {
        return ofText(List.of("geodetic-2d", Digests.of("SHA-256", new WKBWriter().write(geometry))));
    }

    static String of(CivicAddress address) {
        List<String> parts = new ArrayList<>(List.of("civic"));
        address.elements().forEach((name, value) -> parts.addAll(List.of(name, value)));
        return ofText(parts);
    }

    static String ofText(List<String> parts) {
        String unambiguous =
                parts.stream().map(part -> part.length() + ":" + part).collect(Collectors.joining());
        return Digests.of("SHA-256", unambiguous).substring(0, LENGTH);
    }
}
