package org.beacon112.protocol.location;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.sip.Ascii;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.jspecify.annotations.Nullable;

/** Finds the locations in a PIDF-LO's tree. */
final class PidfLoReader {
    private static final int MAX_LOCATIONS = 32;
    private static final int MAX_METHOD_LENGTH = 64;
    private static final int MAX_PROVIDER_LENGTH = 200;
    private static final Pattern ID_SUFFIX = Pattern.compile("[-_]?\\d{1,3}$");
    private static final Pattern TIMESTAMP = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?)\\d*Z?([+-]\\d\\d(?::?\\d\\d)?)?Z?",
            Pattern.CASE_INSENSITIVE);

    private final List<Geopriv> found = new ArrayList<>();
    private final boolean withDetails;
    private String fault = "the document holds neither a shape nor a civic address";

    /** The elements around a location, the nearest first. */
    private record Around(XmlElement element, @Nullable Around outer) {
        Optional<XmlElement> holder() {
            if (element.is("tuple") || element.is("device") || element.is("person")) {
                return Optional.of(element);
            }
            return outer == null ? Optional.empty() : outer.holder();
        }

        /** The nearest one of that name. */
        Optional<XmlElement> child(String name) {
            Optional<XmlElement> own = element.child(name);
            return own.isPresent() || outer == null ? own : outer.child(name);
        }

        Optional<Instant> timestamp() {
            for (XmlElement child : element.children()) {
                Optional<Instant> time = child.is("timestamp") ? instant(child) : Optional.empty();
                if (time.isPresent()) {
                    return time;
                }
            }
            return outer == null ? Optional.empty() : outer.timestamp();
        }
    }

    private PidfLoReader(XmlElement root, boolean withDetails) {
        this.withDetails = withDetails;
        visit(new Around(root, null));
        if (found.isEmpty()) {
            add(new Around(root, null), () -> root.find("method"));
        }
    }

    static List<Location> read(XmlElement root) throws XmlException {
        PidfLoReader reader = new PidfLoReader(root, false);
        if (reader.found.isEmpty()) {
            throw new XmlException(reader.fault);
        }
        return reader.found.stream().map(Geopriv::location).toList();
    }

    static List<Geopriv> geoprivs(XmlElement root) {
        return List.copyOf(new PidfLoReader(root, true).found);
    }

    /** A location takes its method and timestamp from the nearest element around it that has them. */
    private void visit(Around at) {
        if (found.size() == MAX_LOCATIONS) {
            return;
        }
        if (at.element().is("location-info")) {
            add(at, () -> at.child("method"));
        } else {
            at.element().children().forEach(child -> visit(new Around(child, at)));
        }
    }

    /** Only a usable location looks around, or many empty ones would each go through all the others. */
    private void add(Around at, Supplier<Optional<XmlElement>> method) {
        XmlElement info = at.element();
        Shape shape = null;
        try {
            shape = Gml.read(info).orElse(null);
        } catch (XmlException e) {
            fault = String.valueOf(e.getMessage());
        }
        // Outside location-info, a bare element called country or unit belongs to something else.
        Optional<XmlElement> address = info.is("location-info") ? Optional.of(info) : info.find("civicAddress");
        CivicAddress civic = address.flatMap(CivicAddress::read).orElse(null);
        if (shape == null && civic == null) {
            return;
        }
        Optional<XmlElement> holder = at.holder();
        String id = holder.flatMap(element -> element.attribute("id")).orElse("");
        Location location = new Location(
                shape,
                civic,
                line(method.get(), MAX_METHOD_LENGTH),
                at.timestamp().orElse(null),
                confidence(info),
                source(id),
                line(at.child("provided-by").flatMap(PidfLoReader::provider), MAX_PROVIDER_LENGTH));
        found.add(new Geopriv(
                location,
                id,
                holder.filter(element -> element.is("device")).isPresent(),
                withDetails ? details(at) : List.of()));
    }

    private static List<XmlElement> details(Around at) {
        List<XmlElement> details = new ArrayList<>(Gml.solids(at.element()));
        Stream.of("confidence", "Dynamic")
                .forEach(name -> at.element().find(name).ifPresent(details::add));
        Stream.of("usage-rules", "provided-by", "deviceID")
                .forEach(name -> at.child(name).ifPresent(details::add));
        return details;
    }

    /** Ids are unique in a document, so a second location from one source has a suffix. */
    private static @Nullable String source(String id) {
        for (String source : Location.SOURCES) {
            if (Ascii.has(id, 0, source)
                    && ID_SUFFIX.matcher(id).replaceFirst("").equalsIgnoreCase(source)) {
                return source;
            }
        }
        return null;
    }

    private static Optional<XmlElement> provider(XmlElement providedBy) {
        return providedBy.find("DataProviderString").or(() -> providedBy.find("ProviderID"));
    }

    private static @Nullable String line(Optional<XmlElement> element, int maxLength) {
        String text = CivicAddress.oneLine(element.map(XmlElement::text).orElse(""));
        return text.isEmpty() || text.length() > maxLength ? null : text;
    }

    private static @Nullable Integer confidence(XmlElement info) {
        String text = info.find("confidence").map(XmlElement::text).orElse("");
        double percent = GmlPositions.decimal(text.replace("%", "").strip());
        return percent >= 1 && percent <= 100 ? (int) percent : null;
    }

    /** No zone means UTC; where there are both a Z and an offset, the offset wins (NG112-CH, 10.4.1). */
    static Optional<Instant> instant(XmlElement timestamp) {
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
