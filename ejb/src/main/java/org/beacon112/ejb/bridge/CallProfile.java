package org.beacon112.ejb.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.protocol.sip.Sdp;
import org.beacon112.protocol.sip.SipBody;

/**
 * What a call has used, so that a callback can use the same (TR 103 201, 6.3.9).
 *
 * @param media SDP's media types
 * @param needs the caller's languages, most preferred first
 * @param assistants the URIs of the assisting services
 */
public record CallProfile(List<String> media, Protection protection, List<Need> needs, List<String> assistants) {
    public static final List<String> MEDIA =
            List.of(MediaDescription.AUDIO, MediaDescription.VIDEO, MediaDescription.TEXT, MediaDescription.MESSAGE);
    public static final CallProfile NONE = new CallProfile(List.of(), Protection.NONE, List.of(), List.of());

    private static final int MAX_EACH = 16;

    public enum Protection {
        NONE,
        SDES,
        DTLS,
        WEBRTC
    }

    /** A language in which the caller would speak, sign or write (RFC 8373). */
    public record Need(String language, AssistingService.Modality modality) {}

    public CallProfile {
        media = MEDIA.stream().filter(media::contains).toList();
        needs = needs.stream().distinct().limit(MAX_EACH).toList();
        assistants = assistants.stream().distinct().limit(MAX_EACH).toList();
    }

    /** Of the offer in a request; {@link #NONE} if there is none that can be read. */
    public static CallProfile offeredIn(SipBody body) {
        try {
            Optional<String> offer = Sdp.find(body);
            return offer.isEmpty() ? NONE : of(SessionDescription.parse(offer.get()));
        } catch (SdpException unreadable) {
            return NONE;
        }
    }

    public static CallProfile of(SessionDescription callers) {
        List<MediaDescription> streams =
                callers.media().stream().filter(stream -> stream.port() != 0).toList();
        return new CallProfile(
                streams.stream().map(MediaDescription::type).toList(),
                streams.stream()
                        .filter(MediaDescription::isRtp)
                        .map(stream -> protection(callers, stream))
                        .findFirst()
                        .orElse(Protection.NONE),
                streams.stream()
                        .flatMap(stream -> Stream.concat(stream.hlangSend().stream(), stream.hlangRecv().stream())
                                .map(language -> new Need(language, modality(stream.type()))))
                        .toList(),
                List.of());
    }

    public static CallProfile assistedBy(String uri) {
        return new CallProfile(List.of(), Protection.NONE, List.of(), List.of(uri));
    }

    /** All that a conversation's documents say. */
    public static CallProfile in(List<Datum> data) {
        return data.stream()
                .filter(datum -> datum.kind() == Datum.Kind.CALL)
                .flatMap(datum -> new String(datum.content(), UTF_8).lines())
                .map(line -> read(line.split(" ", -1)))
                .reduce(NONE, CallProfile::and);
    }

    /** It only grows, so that no caller can fill its conversation by changing its mind. */
    public CallProfile and(CallProfile more) {
        return new CallProfile(
                both(media, more.media),
                protection == Protection.NONE ? more.protection : protection,
                both(needs, more.needs),
                both(assistants, more.assistants));
    }

    /** The content of a document of the kind {@code CALL}. */
    public String write() {
        return Stream.of(
                        media.stream().map(type -> "media " + type),
                        Stream.of("protection " + protection),
                        needs.stream().map(need -> "need " + need.modality() + " " + need.language()),
                        assistants.stream().map(uri -> "assistant " + uri))
                .flatMap(lines -> lines)
                .collect(Collectors.joining("\n"));
    }

    private static CallProfile read(String[] words) {
        try {
            return switch (words[0] + words.length) {
                case "media2" -> new CallProfile(List.of(words[1]), Protection.NONE, List.of(), List.of());
                case "protection2" -> new CallProfile(List.of(), Protection.valueOf(words[1]), List.of(), List.of());
                case "assistant2" -> assistedBy(words[1]);
                case "need3" -> {
                    Need need = new Need(words[2], AssistingService.Modality.valueOf(words[1]));
                    yield new CallProfile(List.of(), Protection.NONE, List.of(need), List.of());
                }
                default -> NONE;
            };
        } catch (IllegalArgumentException unknownConstant) {
            return NONE;
        }
    }

    private static Protection protection(SessionDescription session, MediaDescription stream) {
        if (!session.inherited(stream, "fingerprint").isEmpty()) {
            return session.inherited(stream, "ice-ufrag").isEmpty() ? Protection.DTLS : Protection.WEBRTC;
        }
        return stream.protocol().contains("SAVP") ? Protection.SDES : Protection.NONE;
    }

    private static AssistingService.Modality modality(String type) {
        return switch (type) {
            case MediaDescription.AUDIO -> AssistingService.Modality.SPOKEN;
            case MediaDescription.VIDEO -> AssistingService.Modality.SIGNED;
            default -> AssistingService.Modality.WRITTEN;
        };
    }

    private static <T> List<T> both(List<T> first, List<T> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
