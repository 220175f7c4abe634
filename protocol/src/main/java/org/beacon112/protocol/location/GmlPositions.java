package org.beacon112.protocol.location;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;

/** Reads the coordinates in a GML element, latitude first. Messages quote no coordinate, as they may be logged. */
final class GmlPositions {
    private static final Pattern BLANKS = Pattern.compile("\\s+");
    private static final Pattern SEPARATORS = Pattern.compile("[\\s,;]+");
    private static final Pattern DECIMAL_COMMAS = Pattern.compile("(?:[+-]?\\d++,\\d++\\s++)[^.]*+");
    private static final Pattern DECIMAL = Pattern.compile("[+-]?(?:\\d++[.,]?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,3})?");
    private static final Pattern SEXAGESIMAL =
            Pattern.compile("(\\d{1,3}(?:\\.\\d++)?)(?::(\\d\\d?(?:\\.\\d++)?))?(?::(\\d\\d?(?:\\.\\d++)?))?([NSEW])");

    private GmlPositions() {}

    /** All positions in document order; at least one. */
    static List<Position> read(XmlElement shape) throws XmlException {
        List<Position> positions = new ArrayList<>();
        for (XmlElement list : shape.findAll(e -> e.is("pos") || e.is("posList") || e.is("coordinates"))) {
            double[] numbers = numbers(list.text());
            int dimension = list.is("pos") && numbers.length == 3 ? 3 : dimension(shape, list, numbers);
            if (numbers.length % dimension != 0) {
                throw new XmlException(list.name() + " does not hold pairs of latitude and longitude");
            }
            for (int i = 0; i < numbers.length; i += dimension) {
                positions.add(position(numbers[i], numbers[i + 1]));
            }
        }
        if (positions.isEmpty()) {
            throw new XmlException(shape.name() + " has no position");
        }
        return positions;
    }

    /** The number, or NaN. */
    static double decimal(String text) {
        return !text.isEmpty() && (isPlain(text) || DECIMAL.matcher(text).matches())
                ? Double.parseDouble(text.replace(',', '.'))
                : Double.NaN;
    }

    /** Digits with at most one point among them, as nearly all numbers are. */
    private static boolean isPlain(String text) {
        int point = text.indexOf('.');
        for (int i = 0; i < text.length(); i++) {
            if ((text.charAt(i) < '0' || text.charAt(i) > '9') && (i != point || i == 0)) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** A closed ring shows its own dimension, which senders often declare wrongly. */
    private static int dimension(XmlElement shape, XmlElement list, double[] numbers) {
        boolean pairs = numbers.length % 2 == 0;
        if (pairs != (numbers.length % 3 == 0)) {
            return pairs ? 2 : 3;
        }
        if (closes(numbers, 2) != closes(numbers, 3)) {
            return closes(numbers, 2) ? 2 : 3;
        }
        boolean declared3d = list.attribute("srsDimension").orElse("").equals("3")
                || shape.attribute("srsName").orElse("").endsWith("4979");
        return declared3d ? 3 : 2;
    }

    private static boolean closes(double[] numbers, int dimension) {
        return numbers.length > dimension
                && Arrays.equals(numbers, 0, dimension, numbers, numbers.length - dimension, numbers.length);
    }

    private static double[] numbers(String text) throws XmlException {
        int blank = text.indexOf(' ');
        if (blank > 0 && isPlain(text.substring(0, blank)) && isPlain(text.substring(blank + 1))) {
            return new double[] {
                Double.parseDouble(text.substring(0, blank)), Double.parseDouble(text.substring(blank + 1))
            };
        }
        Pattern separator =
                text.indexOf(',') >= 0 && DECIMAL_COMMAS.matcher(text).matches() ? BLANKS : SEPARATORS;
        double[] numbers =
                separator.splitAsStream(text).mapToDouble(GmlPositions::degrees).toArray();
        if (Arrays.stream(numbers).anyMatch(Double::isNaN)) {
            throw new XmlException("a coordinate is not a number");
        }
        return numbers;
    }

    /** Decimal, or {@code 37:46:30N} as in RFC 4119. */
    private static double degrees(String text) {
        double plain = decimal(text);
        if (!Double.isNaN(plain)) {
            return plain;
        }
        Matcher parts = SEXAGESIMAL.matcher(text);
        if (!parts.matches()) {
            return Double.NaN;
        }
        double degrees = 0;
        for (int group = 3; group >= 1; group--) {
            degrees = degrees / 60 + (parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group)));
        }
        return "SW".contains(parts.group(4)) ? -degrees : degrees;
    }

    private static Position position(double lat, double lon) throws XmlException {
        if (Math.abs(lat) > 90 || Math.abs(lon) > 180) {
            throw new XmlException(
                    "a position is out of range: latitude (up to 90) comes first, then longitude (up to 180)");
        }
        return new Position(lat, lon);
    }
}
