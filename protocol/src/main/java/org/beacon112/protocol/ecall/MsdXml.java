package org.beacon112.protocol.ecall;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlWriter;

/** The MSD as XML, as the Swiss LIS takes and gives it (NG112-CH, 8.3.2). */
public final class MsdXml {
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d{1,18}");
    private static final List<String> VIN_PARTS = List.of("isowmi", "isovds", "isovisModelyear", "isovisSeqPlant");
    private static final int[] VIN_ENDS = {3, 9, 10, Integer.MAX_VALUE};
    private static final int MAX_VIN_LENGTH = 32;
    private static final String RECENT = "recentVehicleLocationN";
    private static final String PREFIX = "oss:";

    private final XmlWriter out;

    private MsdXml(XmlWriter out) {
        this.out = out;
    }

    /**
     * The MSD at any depth of the element, or empty if there is none. Missing fields are unknown.
     *
     * @throws MsdException if a coordinate is neither a place nor the standard's "unknown"
     */
    public static Optional<Msd> read(XmlElement root) throws MsdException {
        Optional<XmlElement> found = root.find("msdStructure");
        if (found.isEmpty()) {
            return Optional.empty();
        }
        XmlElement msd = found.get();
        return Optional.of(new Msd(
                (int) number(root, "msdVersion", 3),
                (int) number(msd, "messageIdentifier", 1),
                flag(msd, "automaticActivation"),
                flag(msd, "testCall"),
                flag(msd, "positionCanBeTrusted"),
                VehicleType.named(word(msd, "vehicleType")),
                vin(msd),
                Stream.of(Propulsion.values())
                        .filter(kind -> flag(msd, kind.xmlName())
                                || (kind == Propulsion.OTHER && flag(msd, "otherPropulsionStorage")))
                        .toList(),
                Msd.timestampOf(number(msd, "timestamp", 0)),
                Msd.positionOf(coordinate(msd, "positionLatitude", 90), coordinate(msd, "positionLongitude", 180)),
                Msd.directionOf(number(msd, "vehicleDirection", Msd.UNKNOWN)),
                Stream.of(msd.find(RECENT + 1), msd.find(RECENT + 2))
                        .takeWhile(Optional::isPresent)
                        .flatMap(Optional::stream)
                        .map(step -> new Msd.Delta(
                                (int) number(step, "latitudeDelta", 0), (int) number(step, "longitudeDelta", 0)))
                        .toList(),
                Msd.occupantsOf(number(msd, "numberOfOccupants", number(msd, "numberOfPassengers", Msd.UNKNOWN))),
                root.find("optionalAdditionalData")
                        .filter(extra -> !extra.children().isEmpty())
                        .map(extra -> new Msd.Extra(word(extra, "oid"), word(extra, "data")))
                        .orElse(null)));
    }

    /** A HELD response that holds the MSD alone, as in figure 37. */
    public static byte[] write(Msd msd) {
        XmlWriter out =
                new XmlWriter().start("locationResponse").attribute("xmlns", "urn:ietf:params:xml:ns:geopriv:held");
        write(out, msd);
        return out.finish();
    }

    /** Adds {@code CurrentVersion} and {@code ECallMessage} to the open element. */
    public static void write(XmlWriter out, Msd msd) {
        new MsdXml(out).message(msd);
    }

    private void message(Msd msd) {
        declaring("CurrentVersion").text("3").end();
        declaring("ECallMessage");
        value("msdVersion", msd.version());
        start("msd").start("MSDMessage").start("msdStructure").value("messageIdentifier", msd.messageIdentifier());
        start("control")
                .choice("automaticActivation", msd.automaticActivation())
                .choice("testCall", msd.testCall())
                .choice("positionCanBeTrusted", msd.positionCanBeTrusted())
                .choice("vehicleType", msd.vehicleType().xmlName())
                .end();
        start("vehicleIdentificationNumber");
        int from = 0;
        for (int i = 0; i < VIN_ENDS.length; i++) {
            int to = Math.min(VIN_ENDS[i], msd.vin().length());
            value(VIN_PARTS.get(i), msd.vin().substring(from, to));
            from = to;
        }
        end().start("vehiclePropulsionStorageType");
        msd.propulsion().forEach(kind -> choice(kind.xmlName(), true));
        end().value("timestamp", msd.timestamp() == null ? 0 : msd.timestamp().getEpochSecond());
        movement(msd);
        if (msd.occupants() != null) {
            value(msd.version() == 2 ? "numberOfPassengers" : "numberOfOccupants", msd.occupants());
        }
        end();
        Msd.Extra extra = msd.additionalData();
        if (extra != null) {
            start("optionalAdditionalData")
                    .value("oid", extra.oid())
                    .value("data", extra.hex())
                    .end();
        }
        end().end().end();
    }

    private void movement(Msd msd) {
        Position position = msd.position();
        start("vehicleLocation")
                .value("positionLatitude", position == null ? Integer.MAX_VALUE : milliarcseconds(position.lat()))
                .value("positionLongitude", position == null ? Integer.MAX_VALUE : milliarcseconds(position.lon()))
                .end();
        value("vehicleDirection", msd.direction() == null ? Msd.UNKNOWN : msd.direction() / 2);
        for (int i = 0; i < msd.recent().size(); i++) {
            Msd.Delta step = msd.recent().get(i);
            start(RECENT + (i + 1))
                    .value("latitudeDelta", step.latitude())
                    .value("longitudeDelta", step.longitude())
                    .end();
        }
    }

    private XmlWriter declaring(String name) {
        return out.start(PREFIX + name).attribute("xmlns:oss", "http://www.oss.com/XSD");
    }

    private MsdXml start(String name) {
        out.start(PREFIX + name);
        return this;
    }

    private MsdXml end() {
        out.end();
        return this;
    }

    private MsdXml value(String name, Object value) {
        out.element(PREFIX + name, value.toString());
        return this;
    }

    /** XER writes a boolean or an enumerated value as an empty element. */
    private MsdXml choice(String name, Object value) {
        return start(name).start(value.toString()).end().end();
    }

    private static long milliarcseconds(double degrees) {
        return Math.round(degrees * Msd.MILLIARCSECONDS_PER_DEGREE);
    }

    private static long coordinate(XmlElement msd, String name, int maxDegrees) throws MsdException {
        long value = word(msd, name).isEmpty() ? Integer.MAX_VALUE : number(msd, name, Long.MAX_VALUE);
        if (value != Integer.MAX_VALUE && Math.abs(value) > milliarcseconds(maxDegrees)) {
            throw new MsdException(
                    name + " is not a whole number of milliarcseconds within " + maxDegrees + " degrees");
        }
        return value;
    }

    private static String vin(XmlElement msd) {
        String vin = VIN_PARTS.stream().map(part -> word(msd, part)).collect(Collectors.joining());
        return vin.substring(0, Math.min(vin.length(), MAX_VIN_LENGTH));
    }

    private static boolean flag(XmlElement parent, String name) {
        String word = word(parent, name);
        return word.equalsIgnoreCase("true") || word.equals("1");
    }

    private static long number(XmlElement parent, String name, long otherwise) {
        String word = word(parent, name);
        return INTEGER.matcher(word).matches() ? Long.parseLong(word) : otherwise;
    }

    /** An element's text, or the name of the element inside it. */
    private static String word(XmlElement parent, String name) {
        return parent.find(name)
                .map(element -> element.children().isEmpty()
                        ? element.text()
                        : element.children().get(0).name())
                .orElse("");
    }
}
