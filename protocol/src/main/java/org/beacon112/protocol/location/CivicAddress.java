package org.beacon112.protocol.location;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.sip.Ascii;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlWriter;

/**
 * A civic address (RFC 5139).
 *
 * @param elements values by element name ({@code country}, {@code A1}, {@code RD}…): the standard's names in the
 *     standard's order, then any others as given
 */
public record CivicAddress(Map<String, String> elements) {
    /** The elements of RFC 5139, in its order. */
    public static final List<String> NAMES = List.of(
            ("country A1 A2 A3 A4 A5 A6 PRM PRD RD STS POD POM RDSEC RDBR RDSUBBR HNO HNS LMK LOC FLR NAM PC BLD UNIT"
                            + " ROOM SEAT PLC PCN POBOX ADDCODE")
                    .split(" ", -1));

    /** Those of RFC 6848: pole number, milepost, street type prefix and house number prefix. */
    private static final List<String> EXTENSIONS = List.of("PN", "MP", "STP", "HNP");

    private static final Pattern COUNTRY = Pattern.compile("[A-Za-z]{2}");
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Cc}\\p{Z}]+");

    public CivicAddress {
        Map<String, String> ordered = new LinkedHashMap<>();
        for (String name : NAMES) {
            String value = elements.get(name);
            if (value != null) {
                ordered.put(name, value);
            }
        }
        ordered.putAll(elements);
        elements = Collections.unmodifiableMap(ordered);
    }

    /** The first address within an element; or the address elements that stand bare in it (NG112-CH, figure 10). */
    public static Optional<CivicAddress> read(XmlElement container) {
        for (XmlElement address : container.findAll(element -> element.is("civicAddress"))) {
            Optional<CivicAddress> read = of(address.children());
            if (read.isPresent()) {
                return read;
            }
        }
        return of(container.findAll(element -> standardName(element).isPresent()));
    }

    /** The address on one line, as on an envelope. */
    public String describe() {
        String street = join(" ", "PRM", "PRD", elements.containsKey("RD") ? "RD" : "A6", "STS", "POD", "POM");
        return oneLine(Stream.of(
                        join(", ", "NAM", "LMK", "BLD"),
                        (street + " " + join("", "HNO", "HNS")).strip(),
                        labelled("floor", "FLR"),
                        labelled("unit", "UNIT"),
                        labelled("room", "ROOM"),
                        labelled("seat", "SEAT"),
                        labelled("PO box", "POBOX"),
                        join(", ", "LOC", "A5", "A4"),
                        join(" ", "PC", elements.containsKey("A3") ? "A3" : "PCN"),
                        join(", ", "A2", "A1", "country"))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", ")));
    }

    /** Writes a {@code civicAddress}, without the elements that the schema does not allow. */
    public void write(XmlWriter out) {
        out.start("civicAddress").attribute("xmlns", "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr");
        elements.forEach((name, value) -> {
            if (name.equals("country")) {
                if (COUNTRY.matcher(value).matches()) {
                    out.element(name, value.toUpperCase(Locale.ROOT));
                }
            } else if (NAMES.contains(name)) {
                out.element(name, value);
            } else if (EXTENSIONS.contains(name)) {
                out.start(name)
                        .attribute("xmlns", "urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext")
                        .text(value)
                        .end();
            }
        });
        out.end();
    }

    static String oneLine(String text) {
        return Ascii.isVisible(text)
                ? text
                : BLANKS.matcher(text).replaceAll(" ").strip();
    }

    private static Optional<CivicAddress> of(List<XmlElement> parts) {
        Map<String, String> elements = new LinkedHashMap<>();
        for (XmlElement part : parts) {
            String value = oneLine(part.text());
            if (!value.isEmpty()) {
                elements.putIfAbsent(standardName(part).orElse(part.name()), value);
            }
        }
        return elements.isEmpty() ? Optional.empty() : Optional.of(new CivicAddress(elements));
    }

    private static Optional<String> standardName(XmlElement element) {
        return element.among(NAMES);
    }

    private String join(String separator, String... names) {
        return Stream.of(names).map(elements::get).filter(Objects::nonNull).collect(Collectors.joining(separator));
    }

    private String labelled(String label, String name) {
        return elements.containsKey(name) ? label + " " + elements.get(name) : "";
    }
}
