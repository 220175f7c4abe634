package org.beacon112.protocol.location;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.jspecify.annotations.Nullable;

/** Finds the locations in a PIDF-LO's tree. */
final class PidfLoReader {
    private static final int MAX_LOCATIONS = 32;
    private static final int MAX_METHOD_LENGTH = 64;
    private static final Pattern TIMESTAMP = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)\\d*Z?([+-]\\d\\d(?::?\\d\\d)?)?Z?",
            Pattern.CASE_INSENSITIVE);

    private final List<Location> locations = new ArrayList<>();
    private String fault = "the document holds neither a shape nor a civic address";

    private PidfLoReader() {}

    static List<Location> read(XmlElement root) throws XmlException {
        PidfLoReader reader = new PidfLoReader();
        reader.visit(root, null, null);
        if (reader.locations.isEmpty()) {
            reader.add(root, root.find("method").map(XmlElement::text).orElse(null), null);
        }
        if (reader.locations.isEmpty()) {
            throw new XmlException(reader.fault);
        }
        return List.copyOf(reader.locations);
    }

    /** A location takes its method and timestamp from the nearest element around it that has them. */
    private void visit(XmlElement element, @Nullable String outerMethod, @Nullable Instant outerTimestamp) {
        String method = element.child("method").map(XmlElement::text).orElse(outerMethod);
        Instant timestamp =
                element.child("timestamp").flatMap(PidfLoReader::instant).orElse(outerTimestamp);
        if (element.is("location-info")) {
            add(element, method, timestamp);
        } else {
            element.children().forEach(child -> visit(child, method, timestamp));
        }
    }

    private void add(XmlElement info, @Nullable String method, @Nullable Instant timestamp) {
        if (locations.size() == MAX_LOCATIONS) {
            return;
        }
        Shape shape = null;
        try {
            shape = Gml.read(info).orElse(null);
        } catch (XmlException e) {
            fault = String.valueOf(e.getMessage());
        }
        // Outside location-info, a bare element called country or unit belongs to something else.
        Optional<XmlElement> address = info.is("location-info") ? Optional.of(info) : info.find("civicAddress");
        CivicAddress civic = address.flatMap(CivicAddress::read).orElse(null);
        if (shape != null || civic != null) {
            locations.add(new Location(shape, civic, method(method), timestamp, confidence(info)));
        }
    }

    private static @Nullable String method(@Nullable String text) {
        String method = CivicAddress.oneLine(text == null ? "" : text);
        return method.isEmpty() || method.length() > MAX_METHOD_LENGTH ? null : method;
    }

    private static @Nullable Integer confidence(XmlElement info) {
        String text = info.find("confidence").map(XmlElement::text).orElse("");
        double percent = GmlPositions.decimal(text.replace("%", "").strip());
        return percent >= 1 && percent <= 100 ? (int) percent : null;
    }

    /** No zone means UTC; where there are both a Z and an offset, the offset wins (NG112-CH, 10.4.1). */
    private static Optional<Instant> instant(XmlElement timestamp) {
        Matcher parts = TIMESTAMP.matcher(timestamp.text());
        if (!parts.matches()) {
            return Optional.empty();
        }
        try {
            ZoneOffset offset = parts.group(3) == null ? ZoneOffset.UTC : ZoneOffset.of(parts.group(3));
            return Optional.of(
                    LocalDateTime.parse(parts.group(1) + "T" + parts.group(2)).toInstant(offset));
        } catch (DateTimeException impossibleDate) {
            return Optional.empty();
        }
    }
}
