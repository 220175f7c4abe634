package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Channel;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.HistoryInfo;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.ResourcePriority;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.protocol.stir.VerstatParameter;
import org.jspecify.annotations.Nullable;

/** How conversations begin. */
final class Openings {
    private static final int MAX_DIALLED = 255;

    private static final int MAX_DIVERSIONS = 1000;

    private Openings() {}

    static Channel channel(Incoming message) {
        if (message.type() != MessageType.UNKNOWN) {
            return Channel.CHAT;
        }
        return message.isAlert() ? Channel.ALERT : Channel.PAGE;
    }

    static Conversation of(UUID id, EmergencyRequest request, Decision decision, Channel channel, Instant now) {
        Conversation.Origin origin = new Conversation.Origin(
                decision.destination(),
                request.callId(),
                Identifier.INCIDENT.find(request.callInfos()).orElse(null),
                Identifier.SOURCE.find(request.callInfos()).orElse(null),
                request.serviceOrSos().toString(),
                request.isTest(),
                channel == Channel.CHAT,
                request.chat().spelling(),
                decision.step(),
                decision.explanation() + diversions(request),
                now,
                new Conversation.Access(
                        channel,
                        ResourcePriority.of(request.headers()),
                        channel == Channel.PAGE ? dialled(request) : null,
                        VerstatParameter.of(request.headers()).orElse(null)));
        return of(id, origin, new Conversation.Contact(request.caller(), Conversation.Presence.PRESENT, now));
    }

    static Conversation of(Conversation.Origin origin, Conversation.Contact contact) {
        return of(UUID.randomUUID(), origin, contact);
    }

    private static Conversation of(UUID id, Conversation.Origin origin, Conversation.Contact contact) {
        return new Conversation(id, 0, origin, contact, Conversation.Handling.WAITING, Conversation.Tally.NONE);
    }

    /** As much as can be read of an INVITE that an outside ESRP has reported as text. */
    static EmergencyRequest reported(String invite, String fallbackCallId) {
        String[] halves = invite.stripLeading().split("\\r?\\n\\r?\\n", 2);
        List<String> lines =
                halves[0].replaceAll("\\r?\\n[ \\t]++", " ").lines().toList();
        Headers headers = name -> Stream.concat(
                        lines.stream()
                                .map(line -> line.split(":", 2))
                                .filter(field -> field.length == 2 && isNamed(field[0].strip(), name))
                                .map(field -> field[1].strip()),
                        name.equals(CallInfo.HEADER) ? Stream.of("<" + fallbackCallId + ">") : Stream.of())
                .toList();
        String[] requestLine = (lines.isEmpty() ? "" : lines.get(0)).split(" ", 3);
        return EmergencyRequest.read(
                "INVITE",
                requestLine.length == 3 ? requestLine[1] : "",
                headers,
                halves.length == 2 ? halves[1].getBytes(UTF_8) : new byte[0],
                Caller.of(headers, ReturnPath.NONE));
    }

    /** Whether the URI can stand in our From as it is. */
    static boolean isDiallable(String uri) {
        return uri.length() <= MAX_DIALLED && uri.matches("sips?:[\\w.+*~-]+@[\\w.:\\[\\]-]+(?:;[\\w=.-]+)*");
    }

    /** What an ESRP upstream says of the PSAPs that did not take the request (TS 103 479, 6.1.2.6). */
    private static String diversions(EmergencyRequest request) {
        String sentences = HistoryInfo.passed(request.headers()).stream()
                .filter(any -> !request.caller().path().isFromBorder())
                .map(one -> " Diverted from " + one.uri() + " (" + (one.cause() + " " + one.text()).strip() + ").")
                .collect(Collectors.joining());
        return sentences.substring(0, Math.min(sentences.length(), MAX_DIVERSIONS));
    }

    private static boolean isNamed(String field, String name) {
        return field.equalsIgnoreCase(name)
                || field.equalsIgnoreCase(
                        Map.of("From", "f", "Content-Type", "c").get(name));
    }

    private static @Nullable String dialled(EmergencyRequest request) {
        return request.headers()
                .first("To")
                .map(to -> HeaderValue.parse(to).uri())
                .filter(Openings::isDiallable)
                .orElse(null);
    }
}
