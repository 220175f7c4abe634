package org.beacon112.protocol.sdp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * An {@code m=} line and the lines below it.
 *
 * @param port 0 for a stream that is refused or removed
 */
public record MediaDescription(String type, int port, String protocol, List<String> formats, List<Line> lines) {
    public static final String AUDIO = "audio";
    public static final String VIDEO = "video";
    public static final String TEXT = "text";
    public static final String MESSAGE = "message";

    private static final int MAX_PAYLOAD_TYPE = 127;
    private static final int MAX_LANGUAGES = 16;
    private static final Pattern LANGUAGE = Pattern.compile("[A-Za-z]{1,8}(-[A-Za-z0-9]{1,8}){0,6}");

    public MediaDescription {
        formats = List.copyOf(formats);
        lines = List.copyOf(lines);
    }

    /** An RTP stream with these formats, as yet without a port. */
    public static MediaDescription of(String type, List<PayloadFormat> formats) {
        List<Line> lines = new ArrayList<>();
        for (PayloadFormat format : formats) {
            lines.add(Line.attribute("rtpmap", format.type() + " " + format.encoding() + "/" + format.clockRate()));
            if (!format.parameters().isEmpty()) {
                lines.add(Line.attribute("fmtp", format.type() + " " + format.parameters()));
            }
        }
        List<String> types =
                formats.stream().map(format -> String.valueOf(format.type())).toList();
        return new MediaDescription(type, 0, "RTP/AVP", types, lines);
    }

    public boolean isRtp() {
        return protocol.toUpperCase(Locale.ROOT).contains("RTP/");
    }

    /** The first value of an attribute; empty text for a flag. */
    public Optional<String> attribute(String name) {
        return attributes(name).stream().findFirst();
    }

    public List<String> attributes(String name) {
        return Line.values(lines, name);
    }

    public boolean has(String name) {
        return lines.stream().anyMatch(line -> line.isAttribute(name));
    }

    /** The formats whose encoding is known, most preferred first. */
    public List<PayloadFormat> payloadFormats() {
        Map<Integer, String> maps = byPayloadType("rtpmap");
        Map<Integer, String> parameters = byPayloadType("fmtp");
        return formats.stream()
                .map(SdpReader::number)
                .filter(number -> number >= 0 && number <= MAX_PAYLOAD_TYPE)
                .distinct()
                .flatMap(n -> PayloadFormat.of(n, maps.get(n), parameters.getOrDefault(n, "")).stream())
                .toList();
    }

    public Optional<PayloadFormat> payloadFormat(String encoding) {
        return payloadFormats().stream().filter(format -> format.is(encoding)).findFirst();
    }

    /** The languages that the writer would send in, most preferred first (RFC 8373). */
    public List<String> hlangSend() {
        return languages("hlang-send");
    }

    public List<String> hlangRecv() {
        return languages("hlang-recv");
    }

    public MediaDescription with(String flag) {
        return with(Line.attribute(flag));
    }

    public MediaDescription with(String name, String value) {
        return with(Line.attribute(name, value));
    }

    public MediaDescription with(Line line) {
        return withLines(Stream.concat(lines.stream(), Stream.of(line)).toList());
    }

    public MediaDescription withPort(int newPort) {
        return new MediaDescription(type, newPort, protocol, formats, lines);
    }

    public MediaDescription withProtocol(String newProtocol) {
        return new MediaDescription(type, port, newProtocol, formats, lines);
    }

    public MediaDescription withLines(List<Line> newLines) {
        return new MediaDescription(type, port, protocol, formats, newLines);
    }

    public MediaDescription withoutAttributes(String... names) {
        return withLines(Line.without(lines, names));
    }

    /** This stream refused (RFC 3264, 6): port 0, one format, and its {@code mid}. */
    public MediaDescription rejected() {
        List<Line> mid =
                lines.stream().filter(line -> line.isAttribute("mid")).limit(1).toList();
        return new MediaDescription(type, 0, protocol, formats.stream().limit(1).toList(), mid);
    }

    private Map<Integer, String> byPayloadType(String name) {
        Map<Integer, String> values = new HashMap<>();
        for (String value : attributes(name)) {
            String[] parts = value.split("\\s+", 2);
            if (parts.length == 2) {
                values.putIfAbsent(SdpReader.number(parts[0]), parts[1]);
            }
        }
        return values;
    }

    private List<String> languages(String name) {
        return attributes(name).stream()
                .flatMap(value -> SdpReader.words(value.replaceAll("[,*]", " ")).stream())
                .filter(tag -> LANGUAGE.matcher(tag).matches())
                .distinct()
                .limit(MAX_LANGUAGES)
                .toList();
    }

    @Override
    public String toString() {
        return "m=" + type + " " + port + " " + protocol + " " + String.join(" ", formats) + "\r\n"
                + SessionDescription.text(lines);
    }
}
