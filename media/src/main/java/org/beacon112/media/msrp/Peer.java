package org.beacon112.media.msrp;

import java.util.List;
import java.util.Optional;
import org.beacon112.protocol.sdp.MediaDescription;

/**
 * The other end of a session, as its SDP describes it.
 *
 * @param path as written, for our To-Path
 * @param fingerprints none behind a relay, whose certificate is not the peer's
 */
record Peer(String path, List<MsrpUri> hops, String acceptTypes, long maxSize, List<String> fingerprints) {
    /** Absent if the stream is no MSRP, has no usable path, or takes no text. */
    static Optional<Peer> of(MediaDescription stream, List<String> fingerprints) {
        String path = stream.attribute("path").orElse("").strip();
        List<MsrpUri> hops = MsrpUri.path(path);
        String types = stream.attribute("accept-types").orElse("*").strip();
        if (!stream.protocol().matches("(?i)TCP/(TLS/)?MSRP")
                || hops.isEmpty()
                || !(Content.admits(types, Content.PLAIN) || Content.admits(types, Content.CPIM))) {
            return Optional.empty();
        }
        long maxSize = stream.attribute("max-size")
                .map(String::strip)
                .filter(size -> size.matches("\\d{1,18}"))
                .map(Long::valueOf)
                .orElse(Long.MAX_VALUE);
        return Optional.of(new Peer(path, hops, types, maxSize, hops.size() == 1 ? fingerprints : List.of()));
    }

    boolean isBehindRelay() {
        return hops.size() > 1;
    }
}
