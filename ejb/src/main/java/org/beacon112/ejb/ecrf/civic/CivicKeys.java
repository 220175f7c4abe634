package org.beacon112.ejb.ecrf.civic;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.location.CivicAddress;

/** Addresses in the form in which they are compared. */
final class CivicKeys {
    static final String COUNTRY = "country";
    static final String STREET = "RD";
    static final String NUMBER = "HNO";
    /** Names of a town or a part of one. Senders and data sets do not agree on which to use. */
    static final List<String> TOWN = List.of("A3", "PCN", "A4");

    static final List<String> LOCALITY = List.of("PC", "A3", "PCN", "A4");
    static final List<String> REGION = List.of("A2", "A1");
    /** Every element, from the coarsest to the finest. */
    static final List<String> BY_FINENESS = Stream.concat(
                    Stream.of(COUNTRY, "A1", "A2", "A3", "PCN", "A4", "PC", "A5", "A6", STREET),
                    CivicAddress.NAMES.stream())
            .distinct()
            .toList();

    private static final int MAX_LENGTH = 200;
    private static final Pattern MARKS = Pattern.compile("\\p{M}+");
    private static final Pattern UMLAUT = Pattern.compile("(?<=[aou])e+");
    private static final Pattern BETWEEN_DIGITS = Pattern.compile("(?<=\\d)[./-](?=\\d)");
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}#]+");
    private static final Pattern COUNTRY_PREFIX = Pattern.compile("^[a-z]{1,2}-(?=[a-z0-9]{1,3}$|\\d+$)");
    private static final Pattern SHORT_STREET = Pattern.compile("str$");
    private static final Map<String, String> LETTERS =
            Map.of("ß", "ss", "ø", "o", "æ", "a", "œ", "o", "ł", "l", "đ", "d", "ı", "i", "ς", "σ");

    private CivicKeys() {}

    /** The folded values of the standard's elements. */
    static Map<String, String> of(CivicAddress address) {
        Map<String, String> keys = fields(address);
        keys.replaceAll(CivicKeys::fold);
        keys.values().removeIf(String::isEmpty);
        return keys;
    }

    /** The standard's elements, with a house number and its suffix as one, and RFC 4119's A6 as the street. */
    static Map<String, String> fields(CivicAddress address) {
        Map<String, String> fields = new HashMap<>();
        address.elements().forEach((name, value) -> {
            if (CivicAddress.NAMES.contains(name)) {
                fields.merge(field(address, name), value, String::concat);
            }
        });
        return fields;
    }

    /** The field that holds an element of that address. */
    static String field(CivicAddress address, String element) {
        if (element.equals("A6") && !address.elements().containsKey(STREET)) {
            return STREET;
        }
        return element.equals("HNS") ? NUMBER : element;
    }

    /** Without letter case, accents, blanks and punctuation. Zürich, Zuerich and Zurich are one. */
    static String fold(String field, String value) {
        String text = value.substring(0, Math.min(value.length(), MAX_LENGTH));
        text = Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT);
        text = MARKS.matcher(text).replaceAll("");
        for (Map.Entry<String, String> letter : LETTERS.entrySet()) {
            text = text.replace(letter.getKey(), letter.getValue());
        }
        text = switch (field) {
            case "PC", "A1" -> COUNTRY_PREFIX.matcher(text).replaceFirst("");
            case NUMBER -> BETWEEN_DIGITS.matcher(text).replaceAll("#");
            default -> text;
        };
        // Codes have no umlauts: the country AE keeps its E.
        if (text.length() > 2 && !field.equals("PC")) {
            text = UMLAUT.matcher(text).replaceAll("");
        }
        text = PUNCTUATION.matcher(text).replaceAll("");
        return field.equals(STREET) ? SHORT_STREET.matcher(text).replaceFirst("strasse") : text;
    }
}
