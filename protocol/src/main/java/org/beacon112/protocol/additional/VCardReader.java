package org.beacon112.protocol.additional;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.xml.XmlElement;

/** Reads both notations of a vCard into one value. */
final class VCardReader {
    private static final int MAX_CARDS = 4;
    private static final Set<String> UNREADABLE =
            Set.of("begin", "end", "version", "prodid", "rev", "uid", "photo", "logo", "sound", "key", "clientpidmap");
    private static final Set<String> NAMED = Set.of("fn", "n", "tel", "email", "adr", "lang", "note", "agent");
    private static final List<String> NAME_PARTS = List.of("surname", "given", "additional", "prefix", "suffix");
    private static final List<String> ADDRESS_PARTS =
            List.of("pobox", "ext", "street", "locality", "region", "code", "country");
    private static final Pattern BEGIN = Pattern.compile("(?i)BEGIN:VCARD");
    private static final Pattern FOLD = Pattern.compile("\\r?\\n[ \\t]");
    private static final Pattern LINE =
            Pattern.compile("(?:[\\w-]++\\.)?([\\w-]{1,64}+)((?:;(?:[^:\"]++|\"[^\"]*+\")*+)?):(.*)");
    private static final Pattern AGENT = Pattern.compile("(?i)\\bagent\\b");
    private static final Pattern COMPONENT_END = Pattern.compile("(?<!\\\\);");
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)");

    private final List<VCard.Property> properties = new ArrayList<>();

    private VCardReader() {}

    /** The xCards within an element, or the vCards that are its text. */
    static List<VCard> read(XmlElement container) {
        List<XmlElement> cards = container.findAll(element -> element.is("vcard"));
        if (cards.isEmpty()) {
            // Indented with the XML around it, so that a leading blank is no fold.
            return read(container.text().replaceAll("\\n[ \\t]+(?=[A-Z-]+[;:])", "\n"));
        }
        return cards.stream()
                .limit(MAX_CARDS)
                .flatMap(card -> card.children().isEmpty() ? read(card.text()).stream() : xCard(card).stream())
                .toList();
    }

    static List<VCard> read(String text) {
        return BEGIN.splitAsStream(FOLD.matcher(text).replaceAll(""))
                .skip(1)
                .limit(MAX_CARDS)
                .flatMap(card -> {
                    VCardReader reader = new VCardReader();
                    card.lines().forEach(reader::line);
                    return reader.card().stream();
                })
                .toList();
    }

    private static Optional<VCard> xCard(XmlElement card) {
        VCardReader reader = new VCardReader();
        for (XmlElement child : card.children()) {
            (child.is("group") ? child.children() : List.of(child)).forEach(reader::element);
        }
        return reader.card();
    }

    private void element(XmlElement property) {
        String name = property.name().toLowerCase(Locale.ROOT);
        List<String> components = (name.equals("n") ? NAME_PARTS : ADDRESS_PARTS)
                .stream()
                        .map(part -> String.join(" ", Fields.texts(property, part)))
                        .toList();
        String value = join(
                ", ",
                Stream.concat(
                        Stream.of(property.text()),
                        property.children().stream()
                                .filter(child -> !child.is("parameters"))
                                .map(XmlElement::text)));
        if ((name.equals("n") || name.equals("adr"))
                && !String.join("", components).isEmpty()) {
            value = structured(name, components);
        } else if (value.isEmpty()) {
            value = property.find("label").map(VCardReader::allText).orElse("");
        }
        add(
                name,
                property.find("type")
                        .map(VCardReader::allText)
                        .orElse(property.attribute("type").orElse("")),
                value);
    }

    private void line(String line) {
        Matcher parts = LINE.matcher(line.strip());
        if (parts.matches()) {
            String name = parts.group(1).toLowerCase(Locale.ROOT);
            String value = name.equals("n") || name.equals("adr")
                    ? structured(name, List.of(COMPONENT_END.split(parts.group(3) + ";;;;;;", -1)))
                    : parts.group(3);
            add(
                    name,
                    parts.group(2),
                    ESCAPE.matcher(value)
                            .replaceAll(escape -> escape.group(1).equalsIgnoreCase("n")
                                    ? "\n"
                                    : Matcher.quoteReplacement(escape.group(1))));
        }
    }

    private void add(String name, String types, String text) {
        String value = Fields.clean(text);
        if (value != null && !UNREADABLE.contains(name)) {
            boolean agent = name.equals("related") && AGENT.matcher(types).find();
            properties.add(new VCard.Property(agent ? "agent" : name, value));
        }
    }

    private Optional<VCard> card() {
        if (properties.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(new VCard(
                Stream.concat(values("fn").stream(), values("n").stream())
                        .findFirst()
                        .orElse(null),
                Fields.clean(values("tel").stream().map(number -> number.replaceFirst("(?i)^tel:", ""))),
                values("email"),
                values("adr"),
                values("lang"),
                values("note"),
                values("agent"),
                properties.stream()
                        .filter(property -> !NAMED.contains(property.name()))
                        .limit(Fields.MAX_VALUES)
                        .toList()));
    }

    private List<String> values(String name) {
        return Fields.clean(properties.stream()
                .filter(property -> property.name().equals(name))
                .map(VCard.Property::value));
    }

    /** A name as it is spoken, or an address as on an envelope; the components are in the standard's order. */
    private static String structured(String name, List<String> parts) {
        if (name.equals("n")) {
            return join(" ", Stream.of(3, 1, 2, 0, 4).map(parts::get));
        }
        String town = join(" ", Stream.of(parts.get(5), parts.get(3)));
        return join(", ", Stream.of(parts.get(0), parts.get(1), parts.get(2), town, parts.get(4), parts.get(6)));
    }

    private static String allText(XmlElement element) {
        return join(
                " ", element.findAll(inner -> !inner.text().isEmpty()).stream().map(XmlElement::text));
    }

    private static String join(String separator, Stream<String> parts) {
        return String.join(separator, Fields.clean(parts));
    }
}
