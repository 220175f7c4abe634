package org.beacon112.protocol.ecall;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.jspecify.annotations.Nullable;

/**
 * The Minimum Set of Data that a vehicle sends with an eCall (EN 15722). What the vehicle does not know is null.
 *
 * @param direction of travel, in degrees clockwise from north
 * @param recent the way back along which the vehicle came: the first step from the position, the second from there
 */
public record Msd(
        int version,
        int messageIdentifier,
        boolean automaticActivation,
        boolean testCall,
        boolean positionCanBeTrusted,
        VehicleType vehicleType,
        String vin,
        List<Propulsion> propulsion,
        @Nullable Instant timestamp,
        @Nullable Position position,
        @Nullable Integer direction,
        List<Delta> recent,
        @Nullable Integer occupants,
        @Nullable Extra additionalData) {

    /** The method of an MSD's location. */
    public static final String METHOD = "eCall";

    static final double MILLIARCSECONDS_PER_DEGREE = 3_600_000;
    static final int UNKNOWN = 255;

    // What positionCanBeTrusted promises.
    private static final int TRUSTED_METRES = 150;
    private static final int TRUSTED_PERCENT = 95;

    /** In units of 100 milliarcseconds, north and east. */
    public record Delta(int latitude, int longitude) {}

    /** Data in a format that the relative object identifier names. */
    public record Extra(String oid, String hex) {}

    public Msd {
        propulsion = List.copyOf(propulsion);
        recent = List.copyOf(recent);
    }

    /** Reads the binary form, or XML that holds an {@code ECallMessage}. */
    public static Msd read(byte[] content) throws MsdException {
        if (content.length == 0) {
            throw new MsdException("the MSD is empty");
        }
        // No XML document begins with a version's byte, and none lacks a tag.
        boolean xml = (content[0] < 1 || content[0] > 8) && new String(content, ISO_8859_1).contains("<");
        if (!xml) {
            return MsdDecoder.decode(content);
        }
        try {
            return MsdXml.read(XmlReader.read(content))
                    .orElseThrow(() -> new MsdException("the document holds no MSD"));
        } catch (XmlException e) {
            throw new MsdException(String.valueOf(e.getMessage()));
        }
    }

    /** Empty if the vehicle gave no position. One that it does not trust has neither radius nor confidence. */
    public Optional<Location> location() {
        return Optional.ofNullable(position)
                .map(centre -> positionCanBeTrusted
                        ? new Location(
                                new Shape.Circle(centre, TRUSTED_METRES), null, METHOD, timestamp, TRUSTED_PERCENT)
                        : new Location(new Shape.Point(centre), null, METHOD, timestamp, null));
    }

    /** Null for the standard's two ways to say "unknown", and for any other value that is no place. */
    static @Nullable Position positionOf(long latitude, long longitude) {
        double lat = latitude / MILLIARCSECONDS_PER_DEGREE;
        double lon = longitude / MILLIARCSECONDS_PER_DEGREE;
        return (latitude == 0 && longitude == 0) || Math.abs(lat) > 90 || Math.abs(lon) > 180
                ? null
                : new Position(lat, lon);
    }

    static @Nullable Instant timestampOf(long seconds) {
        return seconds <= 0 || seconds > 0xFFFF_FFFFL ? null : Instant.ofEpochSecond(seconds);
    }

    static @Nullable Integer directionOf(long steps) {
        return steps < 0 || steps >= 180 ? null : (int) steps * 2;
    }

    static @Nullable Integer occupantsOf(long count) {
        return count < 0 || count >= UNKNOWN ? null : (int) count;
    }
}
