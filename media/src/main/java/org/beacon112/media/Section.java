package org.beacon112.media;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.media.transport.Keying;
import org.beacon112.media.transport.RtpTransport;
import org.beacon112.media.transport.TransportTerms;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.PayloadFormat;
import org.jspecify.annotations.Nullable;

/** One {@code m=} section of a party's session, as we describe it. */
sealed interface Section {
    MediaDescription local();

    /** A stream with port 0, which keeps its place (RFC 3264, 8.2). */
    record Refused(MediaDescription local) implements Section {}

    /** A stream in our pending offer. */
    record Offered(
            MediaDescription local,
            MediaHandler handler,
            @Nullable Carriage carriage) implements Section {}

    /**
     * A stream in force.
     *
     * @param terms present with the carriage
     */
    record Agreed(
            MediaHandler handler,
            Agreement agreement,
            @Nullable Carriage carriage,
            @Nullable TransportTerms terms) implements Section {
        private static final Set<String> AUXILIARY = Set.of("red", "telephone-event", "cn");

        @Override
        public MediaDescription local() {
            return agreement.local();
        }

        Security security() {
            if (terms != null && terms.keying() instanceof Keying.Dtls dtls) {
                return dtls.ice() == null ? Security.DTLS : Security.WEBRTC;
            }
            return terms != null && terms.keying() instanceof Keying.Sdes ? Security.SDES : Security.NONE;
        }

        StreamStatus status() {
            MediaDescription remote = agreement.remote();
            if (carriage == null) {
                return new StreamStatus(
                        handler.type(),
                        local().protocol(),
                        Security.NONE,
                        agreement.direction(),
                        remote.hlangSend(),
                        remote.hlangRecv(),
                        false,
                        0,
                        0,
                        0);
            }
            String codec = remote.payloadFormats().stream()
                    .flatMap(format -> local().payloadFormat(format.encoding()).stream())
                    .map(PayloadFormat::encoding)
                    .filter(encoding -> !AUXILIARY.contains(encoding.toLowerCase(Locale.ROOT)))
                    .findFirst()
                    .orElse("");
            return carriage.stream().status(codec, security(), agreement);
        }
    }

    /** How an RTP stream is carried. The streams of a bundle have one transport. */
    record Carriage(RtpStream stream, RtpTransport transport) {}

    default @Nullable Carriage carriage() {
        return null;
    }

    static List<Agreed> agreed(List<Section> sections) {
        return sections.stream()
                .filter(Agreed.class::isInstance)
                .map(Agreed.class::cast)
                .toList();
    }

    static Set<RtpTransport> transports(List<? extends Section> sections) {
        return sections.stream()
                .flatMap(section -> Stream.ofNullable(section.carriage()))
                .map(Carriage::transport)
                .collect(Collectors.toSet());
    }
}
