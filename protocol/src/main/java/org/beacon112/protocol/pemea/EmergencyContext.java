package org.beacon112.protocol.pemea;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.JsonFields;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlException;
import org.jspecify.annotations.Nullable;

/**
 * What a PEMEA node tells of an emergency. It stands in for the EDS of TS 103 478, whose layout is not known here.
 *
 * @param parts the PIDF-LOs and the blocks of additional data
 * @param capabilities null if the node has not told them this time
 * @param onCapSupportPost where the application provider wants to be told what we support
 * @param warnings what could not be used; an emergency is taken all the same
 */
public record EmergencyContext(
        ServiceUrn service,
        @Nullable String callerUri,
        @Nullable String callerName,
        List<Part> parts,
        @Nullable Capabilities capabilities,
        @Nullable String onCapSupportPost,
        List<String> warnings) {

    private static final int MAX_BLOCKS = 16;
    private static final Pattern URI_TEXT = Pattern.compile("[!-~&&[^<>\"]]{1,256}");
    private static final Pattern NAME = Pattern.compile("\\P{Cc}{1,200}");

    @FunctionalInterface
    private interface Field<T> {
        Optional<T> read() throws BadJsonException, XmlException;
    }

    public static EmergencyContext read(JsonObject json) {
        JsonFields fields = new JsonFields(json);
        List<String> warnings = new ArrayList<>();
        List<Part> parts = new ArrayList<>();
        lenient("pidfLo", warnings, () -> pidfLo(fields)).ifPresent(parts::add);
        lenient("position", warnings, () -> position(fields)).ifPresent(parts::add);
        lenient("additionalData", warnings, () -> Optional.of(fields.texts("additionalData")))
                .orElse(List.of())
                .stream()
                .limit(MAX_BLOCKS)
                // The draft-era type that stands for a block of any kind.
                .forEach(block ->
                        parts.add(Part.of("application/addCallData+xml; charset=utf-8", block.getBytes(UTF_8))));
        return new EmergencyContext(
                lenient("service", warnings, () -> service(fields)).orElse(ServiceUrn.SOS),
                lenient("callerUri", warnings, () -> matching(fields, "callerUri", URI_TEXT, "a URI"))
                        .orElse(null),
                lenient(
                                "callerName",
                                warnings,
                                () -> matching(fields, "callerName", NAME, "one line of up to 200 characters"))
                        .orElse(null),
                parts,
                lenient("apMoreInformation", warnings, () -> capabilities(fields))
                        .orElse(null),
                lenient("onCapSupportPost", warnings, () -> fields.optionalText("onCapSupportPost"))
                        .orElse(null),
                warnings);
    }

    private static <T> Optional<T> lenient(String name, List<String> warnings, Field<T> field) {
        try {
            return field.read();
        } catch (BadJsonException | XmlException e) {
            warnings.add(name + " was not used: " + e.getMessage() + ".");
            return Optional.empty();
        }
    }

    private static Optional<ServiceUrn> service(JsonFields fields) throws BadJsonException {
        return Optional.of(ServiceUrn.parse(fields.optionalText("service").orElse(ServiceUrn.SOS.value()))
                .filter(ServiceUrn::isEmergency)
                .orElseThrow(() -> new BadJsonException("it is not urn:service:sos or one of its sub-services")));
    }

    private static Optional<String> matching(JsonFields fields, String name, Pattern form, String expected)
            throws BadJsonException {
        Optional<String> text = fields.optionalText(name);
        if (text.isPresent() && !form.matcher(text.get()).matches()) {
            throw new BadJsonException("it is not " + expected);
        }
        return text;
    }

    private static Optional<Part> pidfLo(JsonFields fields) throws BadJsonException, XmlException {
        Optional<byte[]> document = fields.optionalText("pidfLo").map(text -> text.getBytes(UTF_8));
        if (document.isPresent()) {
            PidfLo.read(document.get());
        }
        return document.map(bytes -> Part.of(PidfLo.MEDIA_TYPE, bytes));
    }

    private static Optional<Part> position(JsonFields fields) throws BadJsonException {
        if (!fields.has("position")) {
            return Optional.empty();
        }
        JsonFields position = fields.object("position");
        Shape shape;
        try {
            Position centre = new Position(
                    position.optionalNumber("lat").orElse(Double.NaN),
                    position.optionalNumber("lon").orElse(Double.NaN));
            double radius = position.optionalNumber("radius").orElse(0.0);
            shape = radius > 0 ? new Shape.Circle(centre, radius) : new Shape.Point(centre);
        } catch (IllegalArgumentException e) {
            throw new BadJsonException("lat, lon or radius is missing or impossible");
        }
        if (shape.centre().atNullIsland()) {
            throw new BadJsonException("0, 0 stands for no location");
        }
        return Optional.of(Part.of(PidfLo.MEDIA_TYPE, PidfLo.write("pres:caller@pemea.invalid", Location.of(shape))));
    }

    private static Optional<Capabilities> capabilities(JsonFields fields) throws BadJsonException, XmlException {
        Optional<String> xml = fields.optionalText("apMoreInformation");
        return xml.isPresent() ? Optional.of(Capabilities.read(xml.get())) : Optional.empty();
    }
}
