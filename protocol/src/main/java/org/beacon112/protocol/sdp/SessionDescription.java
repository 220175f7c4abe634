package org.beacon112.protocol.sdp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A session description (RFC 8866). Lines that are not understood are kept, in their order.
 *
 * @param lines those above the first {@code m=} line
 */
public record SessionDescription(List<Line> lines, List<MediaDescription> media) {
    public SessionDescription {
        lines = List.copyOf(lines);
        media = List.copyOf(media);
    }

    /** Reads leniently: a broken {@code m=} line becomes a stream with port 0, and what is no SDP line is dropped. */
    public static SessionDescription parse(String text) throws SdpException {
        return SdpReader.read(text);
    }

    /** Reads one character for each byte, so that {@link #bytes} gives text in any character set back unchanged. */
    public static SessionDescription parse(byte[] body) throws SdpException {
        return parse(new String(body, ISO_8859_1));
    }

    public byte[] bytes() {
        return toString().getBytes(ISO_8859_1);
    }

    public Optional<String> attribute(String name) {
        return attributes(name).stream().findFirst();
    }

    public List<String> attributes(String name) {
        return Line.values(lines, name);
    }

    /** The values of a stream's attribute, or else of the session's. */
    public List<String> inherited(MediaDescription stream, String name) {
        return stream.has(name) ? stream.attributes(name) : attributes(name);
    }

    /** The first stream of a type that is not refused. */
    public Optional<MediaDescription> first(String type) {
        return media.stream()
                .filter(stream -> stream.type().equals(type) && stream.port() != 0)
                .findFirst();
    }

    public Direction direction(MediaDescription stream) {
        return Direction.in(stream.lines()).or(() -> Direction.in(lines)).orElse(Direction.SENDRECV);
    }

    /** The stream's connection address, where that is a literal. */
    public Optional<InetAddress> address(MediaDescription stream) {
        return Stream.concat(stream.lines().stream(), lines.stream())
                .filter(line -> line.type() == 'c')
                .findFirst()
                .flatMap(line -> Addresses.last(line.value()));
    }

    /** Where the stream is to be sent; empty unless that is a port at a unicast address. */
    public Optional<InetSocketAddress> rtpAddress(MediaDescription stream) {
        return Addresses.unicast(address(stream), stream.port());
    }

    /** Where RTCP is to be sent unless it is multiplexed: by {@code a=rtcp} (RFC 3605), or to the next port. */
    public Optional<InetSocketAddress> rtcpAddress(MediaDescription stream) {
        if (stream.port() == 0) {
            return Optional.empty();
        }
        String rtcp = stream.attribute("rtcp").orElse("");
        List<String> words = SdpReader.words(rtcp);
        int port = words.isEmpty() ? -1 : SdpReader.number(words.get(0));
        return Addresses.unicast(Addresses.last(rtcp).or(() -> address(stream)), port > 0 ? port : stream.port() + 1);
    }

    public SessionDescription withMedia(List<MediaDescription> newMedia) {
        return new SessionDescription(lines, newMedia);
    }

    public SessionDescription withLines(List<Line> newLines) {
        return new SessionDescription(newLines, media);
    }

    /** Replaces every connection address but the unspecified one, which is an old way to say "hold". */
    public SessionDescription withAddress(InetAddress address) {
        return mapLines(some -> some.stream()
                .map(line -> line.type() == 'c' && !isUnspecified(line) ? Line.connection(address) : line)
                .toList());
    }

    /** Drops these attributes from the session and from every stream. */
    public SessionDescription withoutAttributes(String... names) {
        return mapLines(some -> Line.without(some, names));
    }

    private SessionDescription mapLines(UnaryOperator<List<Line>> change) {
        return new SessionDescription(
                change.apply(lines),
                media.stream()
                        .map(stream -> stream.withLines(change.apply(stream.lines())))
                        .toList());
    }

    private static boolean isUnspecified(Line connection) {
        return Addresses.last(connection.value())
                .filter(InetAddress::isAnyLocalAddress)
                .isPresent();
    }

    static String text(List<Line> lines) {
        return lines.stream().map(line -> line + "\r\n").collect(Collectors.joining());
    }

    @Override
    public String toString() {
        return text(lines) + media.stream().map(MediaDescription::toString).collect(Collectors.joining());
    }
}
