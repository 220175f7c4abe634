package org.beacon112.media.relay;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;

/** The lines of a session description that name a party's own addresses, and what takes their place. */
final class Rewrite {
    private static final String[] ADDRESSED = {
        "rtcp", "candidate", "remote-candidates", "end-of-candidates", "altc", "source-filter"
    };

    /** RFC 8445, 5.1.2.1, for a host candidate; less the component. */
    private static final long PRIORITY = (126L << 24) + (65_535 << 8) + 256;

    private static final int ORIGIN_FIELDS = 6;

    private Rewrite() {}

    static boolean isDatagrams(MediaDescription stream) {
        String protocol = stream.protocol().toUpperCase(Locale.ROOT);
        return protocol.startsWith("RTP/") || protocol.startsWith("UDP");
    }

    /** The lines above the streams. */
    static SessionDescription session(SessionDescription sdp, InetAddress relay) {
        return sdp.withLines(sdp.withoutAttributes(ADDRESSED).lines().stream()
                .map(line -> switch (line.type()) {
                    case 'o' -> origin(line, relay);
                    case 'c' -> Line.connection(relay);
                    default -> line;
                })
                .toList());
    }

    static MediaDescription relayed(SessionDescription sdp, MediaDescription stream, InetAddress relay, int port) {
        boolean ice = !sdp.inherited(stream, "ice-ufrag").isEmpty();
        // Without ICE the unspecified address means "hold" (RFC 3264, 8.4), which the other party must learn.
        InetAddress shown = sdp.address(stream)
                .filter(own -> own.isAnyLocalAddress() && !ice)
                .orElse(relay);
        MediaDescription moved = connected(stream.withoutAttributes(ADDRESSED).withPort(port), Line.connection(shown));
        if (!ice) {
            return moved;
        }
        // The parties' checks then pass through the relay like their media.
        moved = moved.with("candidate", candidate(1, relay, port));
        if (!stream.has("rtcp-mux")) {
            moved = moved.with("candidate", candidate(2, relay, port + 1));
        }
        return moved.with("end-of-candidates");
    }

    static MediaDescription refused(MediaDescription stream, InetAddress relay) {
        return connected(stream.withoutAttributes(ADDRESSED), Line.connection(relay));
    }

    /** A stream that passes the relay by keeps its address, which the session's line no longer gives. */
    static MediaDescription direct(SessionDescription sdp, MediaDescription stream) {
        return Stream.concat(stream.lines().stream(), sdp.lines().stream())
                .filter(line -> line.type() == 'c')
                .findFirst()
                .map(own -> connected(stream, own))
                .orElse(stream);
    }

    /** Only {@code i=} comes before {@code c=} (RFC 8866, 5). */
    private static MediaDescription connected(MediaDescription stream, Line connection) {
        List<Line> lines = new ArrayList<>(stream.lines());
        lines.removeIf(line -> line.type() == 'c');
        lines.add(!lines.isEmpty() && lines.get(0).type() == 'i' ? 1 : 0, connection);
        return stream.withLines(lines);
    }

    private static Line origin(Line line, InetAddress relay) {
        String[] fields = line.value().strip().split("\\s+", -1);
        String id = fields.length == ORIGIN_FIELDS ? String.join(" ", fields[0], fields[1], fields[2]) : "- 0 0";
        return new Line('o', id + " " + Line.connection(relay).value());
    }

    private static String candidate(int component, InetAddress relay, int port) {
        return "1 " + component + " UDP " + (PRIORITY - component) + " " + NetUtil.toAddressString(relay) + " " + port
                + " typ host";
    }
}
