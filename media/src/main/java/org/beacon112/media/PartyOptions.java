package org.beacon112.media;

import java.net.InetAddress;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.beacon112.media.transport.PortPool;
import org.beacon112.protocol.sdp.MediaDescription;
import org.jspecify.annotations.Nullable;

/**
 * How to negotiate with a party.
 *
 * @param security of the streams that we offer first; an answer follows the offer
 * @param media the types that we take; others are refused
 * @param codecs the audio encodings that we take, most preferred first
 * @param languages for each media type, those that we can use, most preferred first (RFC 8373)
 * @param source the host that the party's signalling comes from, which latching prefers
 * @param loopback if above 0, the party is a test call, and gets back so many packets of each stream (RFC 6849)
 * @param lossTimeout how long a stream may be missing before it counts as lost
 * @param ports where the party is to reach us, if not at the engine's own address
 */
public record PartyOptions(
        Security security,
        Set<String> media,
        List<String> codecs,
        Map<String, List<String>> languages,
        @Nullable InetAddress source,
        int loopback,
        Duration lossTimeout,
        @Nullable PortPool ports) {

    public static final PartyOptions DEFAULT = new PartyOptions(
            Security.NONE,
            Set.of(MediaDescription.AUDIO, MediaDescription.VIDEO, MediaDescription.TEXT, MediaDescription.MESSAGE),
            List.of("G722", "PCMA", "PCMU"),
            Map.of(),
            null,
            0,
            Duration.ofSeconds(5),
            null);

    public PartyOptions {
        media = Set.copyOf(media);
        codecs = List.copyOf(codecs);
        languages = Map.copyOf(languages);
    }

    public PartyOptions withSecurity(Security value) {
        return new PartyOptions(value, media, codecs, languages, source, loopback, lossTimeout, ports);
    }

    public PartyOptions withMedia(Set<String> value) {
        return new PartyOptions(security, value, codecs, languages, source, loopback, lossTimeout, ports);
    }

    public PartyOptions withCodecs(List<String> value) {
        return new PartyOptions(security, media, value, languages, source, loopback, lossTimeout, ports);
    }

    public PartyOptions withLanguages(String type, List<String> tags) {
        Map<String, List<String>> value = new HashMap<>(languages);
        value.put(type, List.copyOf(tags));
        return new PartyOptions(security, media, codecs, value, source, loopback, lossTimeout, ports);
    }

    public PartyOptions withSource(InetAddress value) {
        return new PartyOptions(security, media, codecs, languages, value, loopback, lossTimeout, ports);
    }

    public PartyOptions withLoopback(int packets) {
        return new PartyOptions(security, media, codecs, languages, source, packets, lossTimeout, ports);
    }

    public PartyOptions withLossTimeout(Duration value) {
        return new PartyOptions(security, media, codecs, languages, source, loopback, value, ports);
    }

    public PartyOptions withPorts(PortPool value) {
        return new PartyOptions(security, media, codecs, languages, source, loopback, lossTimeout, value);
    }
}
