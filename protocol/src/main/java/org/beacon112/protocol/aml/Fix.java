package org.beacon112.protocol.aml;

import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Geopriv;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.xml.XmlElement;
import org.jspecify.annotations.Nullable;

/** Gathers the fields that every form of AML has, and makes a PIDF-LO's parts of them. A malformed extra is left out. */
final class Fix {
    private static final Pattern DECIMAL = Pattern.compile("[+-]?\\d{1,15}(?:\\.\\d{0,20})?(?:[eE]-?\\d)?");
    private static final double MAX_RADIUS = 20_000_000;
    private static final Instant LAST_YEAR = Instant.parse("9999-01-01T00:00:00Z");
    private static final int MAX_TEXT = 200;

    private final Position position;
    private final List<String> remarks = new ArrayList<>();
    private final List<XmlElement> provider = new ArrayList<>();
    private final List<XmlElement> details = new ArrayList<>();
    private double radius = Double.NaN;
    private double percent = Double.NaN;
    private @Nullable String method;
    private @Nullable Instant time;
    private @Nullable CivicAddress floor;

    private Fix(Position position) {
        this.position = position;
    }

    /** Empty for no coordinates, and for 0, 0, which handsets send in their place. */
    static Optional<Fix> at(String latitude, String longitude) throws AmlException {
        if (latitude.isBlank() && longitude.isBlank()) {
            return Optional.empty();
        }
        Position position;
        try {
            position = new Position(number(latitude), number(longitude));
        } catch (IllegalArgumentException e) {
            throw new AmlException("the position is not a latitude up to 90 and a longitude up to 180");
        }
        return position.atNullIsland() ? Optional.empty() : Optional.of(new Fix(position));
    }

    /** The number, or NaN. */
    static double number(String text) {
        return DECIMAL.matcher(text.strip()).matches() ? Double.parseDouble(text.strip()) : Double.NaN;
    }

    /** An accuracy of 0 is unknown. */
    Fix within(String metres, double confidence) {
        radius = number(metres);
        percent = confidence;
        return this;
    }

    /** The tokens are those of NG112-CH, 9. */
    Fix by(String source) {
        method = switch (source.toLowerCase(Locale.ROOT)) {
            case "g", "gps", "gnss" -> "GNSS";
            case "w", "wifi" -> "802.11";
            case "c", "cell" -> "CELL";
            case "f", "fused" -> "Fused";
            default -> null;
        };
        return this;
    }

    Fix takenAt(double epochMillis) {
        time = instant(epochMillis).orElse(null);
        return this;
    }

    Fix onFloor(String label) {
        floor = label.isEmpty() ? null : new CivicAddress(Map.of("FLR", bounded(label)));
        return this;
    }

    /** The datum is not known, so this stays out of the shape, where it would be the ellipsoid's. */
    Fix atAltitude(String metres, String accuracy) {
        String spread = number(accuracy) > 0 ? " ± " + plain(number(accuracy)) : "";
        return Double.isNaN(number(metres)) ? this : remark("Altitude", plain(number(metres)) + spread + " m");
    }

    /** RFC 5962. */
    Fix moving(String metresPerSecond, String bearing) {
        List<XmlElement> parts = new ArrayList<>();
        if (number(metresPerSecond) >= 0) {
            parts.add(XmlElement.of("speed", plain(number(metresPerSecond))));
        }
        if (number(bearing) >= 0 && number(bearing) < 360) {
            parts.add(XmlElement.of("heading", plain(number(bearing))));
        }
        if (!parts.isEmpty()) {
            details.add(XmlElement.of("Dynamic", parts));
        }
        return this;
    }

    /** @param plmn the serving network's MCC and MNC */
    Fix inNetwork(String name, String plmn) {
        if (!name.isEmpty()) {
            provider.add(XmlElement.of("DataProviderString", bounded(name)));
        }
        if (plmn.matches("\\d{4,6}")) {
            provider.add(XmlElement.of("ProviderID", "PLMN:" + plmn));
        }
        return this;
    }

    Fix crashedAt(double epochMillis) {
        return remark(
                "Car crash detected",
                instant(epochMillis).map(Instant::toString).orElse(""));
    }

    /** For the call taker, in a comment block of RFC 7852. */
    Fix remark(String label, String value) {
        if (!value.isEmpty()) {
            remarks.add(label + ": " + bounded(value) + ".");
        }
        return this;
    }

    Geopriv of(String imei) {
        boolean circle = radius > 0 && radius <= MAX_RADIUS;
        Location location = new Location(
                circle ? new Shape.Circle(position, radius) : new Shape.Point(position),
                floor,
                method,
                time,
                circle && percent >= 1 && percent <= 100 ? (int) Math.round(percent) : null,
                Location.AML,
                provider.isEmpty() ? null : provider.get(0).text());
        List<XmlElement> blocks = new ArrayList<>();
        if (!provider.isEmpty()) {
            blocks.add(XmlElement.of("EmergencyCallData.ProviderInfo", provider));
        }
        if (!remarks.isEmpty()) {
            blocks.add(XmlElement.of(
                    "EmergencyCallData.Comment",
                    List.of(
                            XmlElement.of("DataProviderReference", "AML"),
                            XmlElement.of("Comment", String.join(" ", remarks)))));
        }
        List<XmlElement> all = new ArrayList<>(details);
        if (!blocks.isEmpty()) {
            all.add(XmlElement.of("provided-by", List.of(XmlElement.of("EmergencyCallDataValue", blocks))));
        }
        if (imei.matches("\\d{14,16}")) {
            all.add(XmlElement.of("deviceID", "IMEI:" + imei));
        }
        return new Geopriv(location, "", true, all);
    }

    private static Optional<Instant> instant(double epochMillis) {
        return epochMillis > 0 && epochMillis < LAST_YEAR.toEpochMilli()
                ? Optional.of(Instant.ofEpochMilli((long) epochMillis))
                : Optional.empty();
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }

    private static String bounded(String text) {
        return text.substring(0, Math.min(text.length(), MAX_TEXT));
    }
}
