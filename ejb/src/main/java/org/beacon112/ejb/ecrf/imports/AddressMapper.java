package org.beacon112.ejb.ecrf.imports;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.beacon112.ejb.ecrf.AddressPoint;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.beacon112.gis.Feature;
import org.beacon112.gis.GisException;
import org.beacon112.protocol.location.CivicAddress;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Point;

/** Makes an address point of a row or a point. Registers have rows without a place; those are left out, and listed. */
final class AddressMapper {
    private static final int MAX_NAMED = 5;
    private static final Pattern TOTAL = Pattern.compile("(?i)(totale?|sum|summe|somme|gesamt):?");
    private static final Pattern NO_VALUE = Pattern.compile("(?i)|[-–—?.]|#?n/?a|nan|null|none|\\\\N");
    private static final Pattern ORNAMENTS = Pattern.compile("[\\p{Z}'’](?=\\d{3}(?!\\d))|°$");
    private static final Pattern PLAIN = Pattern.compile("[+-]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][+-]?\\d{1,2})?");
    private static final Pattern GROUPED =
            Pattern.compile("[+-]?[1-9]\\d{0,2}([.,])\\d{3}(\\1\\d{3}){0,3}((?!\\1)[.,]\\d+)?");
    private static final Pattern AMBIGUOUS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final Fields fields;
    private final Placement placement;
    private final Map<String, List<String>> named = new LinkedHashMap<>();
    private final Map<String, Integer> skipped = new LinkedHashMap<>();

    AddressMapper(Fields fields, Placement placement) {
        this.fields = fields;
        this.placement = placement;
    }

    Optional<AddressPoint> toAddress(Feature feature) throws GisException {
        if (feature.properties().values().stream().limit(1).anyMatch(TOTAL.asMatchPredicate())) {
            return skip(feature, "as a row of totals");
        }
        Optional<Coordinate> place = place(feature);
        if (place.isEmpty()) {
            return skip(feature, "without coordinates");
        }
        Optional<CivicAddress> civic = fields.civic(feature);
        if (civic.filter(address ->
                        address.elements().size() > 1 || !address.elements().containsKey("country"))
                .isEmpty()) {
            return skip(feature, "without an address");
        }
        return Optional.of(new AddressPoint(civic.get(), placement.position(feature, place.get().x, place.get().y)));
    }

    void report(Warnings warnings) {
        named.forEach((why, labels) -> {
            int count = skipped.getOrDefault(why, 0);
            warnings.add(
                    Kind.SKIPPED,
                    count + " left out " + why + ": " + String.join(", ", labels)
                            + (count > labels.size() ? ", …" : ""));
        });
    }

    private Optional<AddressPoint> skip(Feature feature, String why) {
        if (skipped.merge(why, 1, Integer::sum) <= MAX_NAMED) {
            named.computeIfAbsent(why, key -> new ArrayList<>()).add(feature.label());
        }
        return Optional.empty();
    }

    private Optional<Coordinate> place(Feature feature) throws GisException {
        if (feature.geometry() instanceof Point point) {
            return Optional.of(point.getCoordinate());
        }
        if (!feature.geometry().isEmpty()) {
            throw Texts.refusal(feature, "it is a Polygon among address points. Import it into another layer");
        }
        OptionalDouble x = number(feature, "lon");
        OptionalDouble y = number(feature, "lat");
        // 0, 0 is how many registers write "unknown".
        return x.isEmpty() || y.isEmpty() || (x.getAsDouble() == 0 && y.getAsDouble() == 0)
                ? Optional.empty()
                : Optional.of(new Coordinate(x.getAsDouble(), y.getAsDouble()));
    }

    /** With a decimal point or comma, and perhaps with its thousands set apart. */
    private OptionalDouble number(Feature feature, String field) throws GisException {
        String given = fields.optional(field);
        if (NO_VALUE.matcher(given).matches()) {
            return OptionalDouble.empty();
        }
        String text = ORNAMENTS.matcher(given).replaceAll("").replace('−', '-');
        if (!placement.isInDegrees() && AMBIGUOUS.matcher(text).matches()) {
            throw Texts.refusal(
                    feature,
                    field + " " + Texts.quote(given) + " may be thousands or a fraction. Save the coordinates without"
                            + " separators for thousands, or with two or four decimals");
        }
        if (PLAIN.matcher(text).matches()) {
            return OptionalDouble.of(Double.parseDouble(text.replace(',', '.')));
        }
        if (!placement.isInDegrees() && GROUPED.matcher(text).matches()) {
            String separator = GROUPED.matcher(text).replaceFirst("$1");
            return OptionalDouble.of(
                    Double.parseDouble(text.replace(separator, "").replace(',', '.')));
        }
        throw Texts.refusal(
                feature,
                field + " " + Texts.quote(given) + " is no number in "
                        + placement.crsName().orElse("any system")
                        + ". Write it like 46.948, or name the right column in the option '" + field + "'");
    }
}
