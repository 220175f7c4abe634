package org.beacon112.media;

import io.netty.channel.nio.NioEventLoop;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.media.ice.IceCredentials;
import org.beacon112.media.transport.PortPool;
import org.beacon112.media.transport.RtpTransport;
import org.beacon112.protocol.sdp.Direction;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/**
 * Our end towards one party: what it can do, and where it gets ports.
 *
 * @param handlers one for each media type, in the order of an offer
 * @param canonicalName RTCP's name for all its streams
 */
record Terminal(
        PartyOptions options,
        PartyListener listener,
        List<MediaHandler> handlers,
        PortPool ports,
        NioEventLoop loop,
        String canonicalName) {

    Optional<MediaHandler> handler(String type) {
        return handlers.stream().filter(handler -> handler.type().equals(type)).findFirst();
    }

    List<String> languages(String type) {
        return options.languages().getOrDefault(type, List.of());
    }

    Optional<RtpTransport> newTransport() {
        return ports.take().map(pair -> new RtpTransport(pair, loop));
    }

    /** The stream in force goes on, with its source and numbering. */
    Section.Carriage carriage(RtpHandler handler, Section.@Nullable Agreed before, RtpTransport transport) {
        Section.Carriage old = before == null ? null : before.carriage();
        return new Section.Carriage(
                old == null ? new RtpStream(handler, listener, canonicalName, options.lossTimeout()) : old.stream(),
                transport);
    }

    /** Completes a handler's formats with the transport. Browsers also want to know the source beforehand. */
    MediaDescription describe(MediaDescription formats, String profile, Section.Carriage carriage, List<Line> lines) {
        MediaDescription stream = formats.withProtocol(profile)
                .withPort(carriage.transport().port())
                .withLines(
                        Stream.concat(formats.lines().stream(), lines.stream()).toList());
        return stream.has(IceCredentials.UFRAG)
                ? stream.with("msid", canonicalName + " " + formats.type())
                        .with("ssrc", carriage.stream().ssrc() + " cname:" + canonicalName)
                : stream;
    }

    /** Adds what a stream of any kind has. */
    static MediaDescription complete(
            MediaDescription stream, Optional<String> mid, Direction way, List<Line> languages) {
        List<Line> lines = new ArrayList<>(stream.lines());
        mid.ifPresent(value -> lines.add(Line.attribute("mid", value)));
        lines.addAll(languages);
        lines.add(Line.attribute(way.attribute()));
        return stream.withLines(lines);
    }

    /** The way that media flows. The unspecified address is the old way to say "send nothing" (RFC 3264, 8.4). */
    static Direction flow(Direction ours, MediaDescription remote, SessionDescription session) {
        boolean deaf = remote.isRtp()
                && session.address(remote)
                        .filter(InetAddress::isAnyLocalAddress)
                        .isPresent()
                && session.inherited(remote, IceCredentials.UFRAG).isEmpty();
        return ours.and(session.direction(remote).reversed()).and(deaf ? Direction.RECVONLY : Direction.SENDRECV);
    }
}
