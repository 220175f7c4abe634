package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.node.Digests;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Channel;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.JsonFields;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.ResourcePriority;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.protocol.sip.SipDate;
import org.beacon112.protocol.stir.Verdict;
import org.beacon112.protocol.xml.XmlException;
import org.jspecify.annotations.Nullable;

/** Reads an execution's {@code Data}, as {@code transfer-data.schema.json} defines it. */
record DossierReader(String callId, Instant now) {
    private static final int MAX_NAME = 1000;

    /** Finds the way to a caller. May block. */
    interface Ways {
        Optional<ReturnPath> find(String uri, Optional<String> route);
    }

    Dossier read(JsonFields data, Ways ways) throws BadJsonException {
        JsonFields party = data.optionalObject("caller").orElseThrow(() -> new BadJsonException("caller is missing"));
        String uri = party.text("uri");
        if (uri.length() > MAX_NAME || SipAddress.parse(uri).isEmpty() || !uri.matches("[!-~&&[^<>\"]]+")) {
            throw new BadJsonException("uri must be a SIP or tel URI");
        }
        ReturnPath path = ways.find(uri, party.optionalText("route"))
                .orElseThrow(() -> new BadJsonException("neither route nor uri gives a way to reach the caller"));
        List<Message> messages = new ArrayList<>();
        for (JsonFields message : bounded(data, "messages", 2 * Ledger.MAX_MESSAGES)) {
            messages.add(message(message, messages.size() + 1));
        }
        List<Fix> trail = new ArrayList<>();
        for (JsonFields location : bounded(data, "locations", Psap.MAX_TRAIL)) {
            trail.add(fix(location));
        }
        List<Datum> documents = new ArrayList<>();
        for (JsonFields document : bounded(data, "documents", Datum.LAST)) {
            byte[] content = bytes(document);
            String key = requireNonNullElse(name(document, "key"), Digests.of("SHA-256", content));
            documents.add(new Datum(0, document.constant("kind", Datum.Kind.class), key, content));
        }
        Caller caller = new Caller(uri, name(party, "name"), name(party, "identity"), path);
        return new Dossier(
                origin(data, party),
                new Conversation.Contact(caller, Conversation.Presence.PRESENT, now),
                messages,
                trail,
                documents);
    }

    private Conversation.Origin origin(JsonFields data, JsonFields party) throws BadJsonException {
        Channel channel = constant(data, "channel", Channel.CHAT);
        if (channel == Channel.CALL || channel == Channel.PEMEA) {
            throw new BadJsonException("channel must be chat, page or alert");
        }
        int priority = data.has("priority") ? data.number("priority") : ResourcePriority.EMERGENCY;
        return new Conversation.Origin(
                "",
                callId,
                name(data, "incidentId"),
                name(data, "sourceId"),
                data.optionalText("service")
                        .flatMap(ServiceUrn::parse)
                        .orElse(ServiceUrn.SOS)
                        .toString(),
                false,
                channel == Channel.CHAT,
                constant(
                        data,
                        "spelling",
                        ChatHeaders.read(List.of(Identifier.CALL.callInfo(callId)))
                                .spelling()),
                RoutingStep.DIRECT,
                "",
                now,
                new Conversation.Access(
                        channel,
                        Math.max(0, Math.min(priority, 7)),
                        party.optionalText("dialled")
                                .filter(Openings::isDiallable)
                                .orElse(null),
                        party.optionalText("verstat").flatMap(Verdict::named).orElse(null)));
    }

    private Message message(JsonFields json, int seq) throws BadJsonException {
        List<Wording> wordings = new ArrayList<>();
        for (JsonFields one : json.objects("texts")) {
            wordings.add(new Wording(one.optionalText("language").orElse(null), one.text("text")));
        }
        String text = wordings.isEmpty() ? json.optionalText("text").orElse("") : Wording.joined(wordings);
        List<Part> parts = new ArrayList<>();
        List<Attachment> files = new ArrayList<>();
        for (JsonFields file : bounded(json, "files", Multipart.MAX_PARTS)) {
            parts.add(Attachment.part(
                    file.optionalText("type").orElse(""),
                    file.optionalText("name").orElse(""),
                    bytes(file)));
            files.add(Attachment.of(files.size(), parts.get(files.size())));
        }
        Part body = parts.isEmpty() ? null : Multipart.mixed(parts);
        Message.Details details =
                new Message.Details(wordings, files, json.has("translationOf") ? json.number("translationOf") : null);
        Message.Kind kind = constant(json, "kind", Message.Kind.TEXT);
        Instant at = time(json, "at").orElse(now);
        String id = name(json, "messageId");
        String key = name(json, "key");
        if (json.constant("direction", Transfer.Direction.class) == Transfer.Direction.IN) {
            return new Message.In(
                    seq,
                    kind,
                    text,
                    at,
                    requireNonNullElse(
                            key,
                            Incoming.fingerprint(
                                    id == null ? "entry " + seq : id,
                                    kind == Message.Kind.START ? MessageType.START : MessageType.IN_CHAT,
                                    text)),
                    id,
                    time(json, "date").orElse(null),
                    files.stream().map(Attachment::type).toList(),
                    body,
                    name(json, "author"),
                    details);
        }
        return new Message.Out(
                seq,
                kind,
                text,
                at,
                key,
                Incoming.number(id).orElse(0),
                name(json, "author"),
                constant(json, "delivery", Message.Delivery.DELIVERED),
                json.has("receipt") ? json.constant("receipt", DeliveryStatus.class) : null,
                details,
                body);
    }

    private Fix fix(JsonFields json) throws BadJsonException {
        try {
            Location location = PidfLo.read(json.text("pidfLo").getBytes(UTF_8)).get(0);
            return new Fix(0, time(json, "at").orElse(now), location, constant(json, "origin", Fix.Origin.VALUE));
        } catch (XmlException e) {
            throw new BadJsonException("pidfLo holds no location");
        }
    }

    private static List<JsonFields> bounded(JsonFields json, String name, int most) throws BadJsonException {
        List<JsonFields> elements = json.objects(name);
        if (elements.size() > most) {
            throw new BadJsonException(name + " has more than " + most + " elements");
        }
        return elements;
    }

    private static <E extends Enum<E>> E constant(JsonFields json, String name, E fallback) throws BadJsonException {
        return json.has(name) ? json.constant(name, fallback.getDeclaringClass()) : fallback;
    }

    private static @Nullable String name(JsonFields json, String name) throws BadJsonException {
        String text = json.optionalText(name).orElse(null);
        if (text != null && (text.length() > MAX_NAME || text.indexOf('\0') >= 0)) {
            throw new BadJsonException(name + " is longer than " + MAX_NAME + " characters, or holds a NUL");
        }
        return text;
    }

    private static Optional<Instant> time(JsonFields json, String name) throws BadJsonException {
        Optional<String> text = json.optionalText(name);
        if (text.isPresent() && SipDate.parse(text.get()).isEmpty()) {
            throw new BadJsonException(name + " must be a time as in RFC 3339");
        }
        return text.flatMap(SipDate::parse);
    }

    private static byte[] bytes(JsonFields json) throws BadJsonException {
        try {
            return Base64.getDecoder().decode(json.optionalText("content").orElse(""));
        } catch (IllegalArgumentException e) {
            throw new BadJsonException("content must be base64");
        }
    }
}
