package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.node.Digests;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.cap.Alert;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.IsComposing;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.Sdp;
import org.beacon112.protocol.sip.SipDate;
import org.jspecify.annotations.Nullable;

/**
 * A caller's request, as a conversation needs it.
 *
 * @param fingerprint of id, type and content together, since old clients repeat an id for a new text
 */
record Incoming(
        EmergencyRequest request,
        List<Wording> wordings,
        List<Attachment> files,
        Enclosures enclosures,
        Findings findings,
        String fingerprint) {
    private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");

    static Incoming of(EmergencyRequest request) {
        Enclosures enclosures = Enclosures.of(request);
        Enclosures.AlertPart alert = enclosures.alert();
        List<Wording> wordings = new ArrayList<>();
        List<Attachment> files = new ArrayList<>();
        StringBuilder contents = new StringBuilder();
        if (!request.chat().type().isGeneric()) {
            wordings.addAll(Wording.read(request.headers(), request.body()));
            // What an INFO or an UPDATE holds beside is signalling, such as a key tone.
            List<Part> others = request.isMessage() || request.method().equals("INVITE")
                    ? request.body().others()
                    : List.of();
            for (Part part : others) {
                if (!enclosures.parts().contains(part) && !isSignalling(part)) {
                    files.add(Attachment.of(request.body().parts().indexOf(part), part));
                    contents.append('\n').append(new String(part.content(), ISO_8859_1));
                }
            }
        }
        if (alert != null) {
            wordings.add(summary(alert.alert()));
            contents.append('\n').append(alert.alert());
        }
        String id = requireNonNullElse(
                request.chat().messageId(),
                request.headers().first("Call-ID") + " " + request.headers().first("CSeq"));
        String fingerprint = fingerprint(id, request.chat().type(), Wording.joined(wordings) + contents);
        Findings findings = alert == null
                ? enclosures.findings()
                : enclosures
                        .findings()
                        .and(Findings.ofAlert(alert.alert(), alert.part().decoded(), fingerprint));
        return new Incoming(request, wordings, files, enclosures, findings, fingerprint);
    }

    static String fingerprint(String id, MessageType type, String content) {
        return Digests.fingerprint(id + "\n" + type + "\n" + content);
    }

    static Wording summary(Alert alert) {
        return new Wording(
                null, alert.describe().isEmpty() ? requireNonNullElse(alert.msgType(), "Alert") : alert.describe());
    }

    static Optional<Integer> number(@Nullable String messageId) {
        return Optional.ofNullable(messageId).filter(NUMBER.asMatchPredicate()).map(Integer::valueOf);
    }

    /** With the location that routing looked up, which is in none of the body's parts. */
    Incoming routedBy(Decision decision) {
        boolean lookedUp =
                decision.step() == RoutingStep.LOCATION_REFERENCE || decision.step() == RoutingStep.CALLER_IDENTITY;
        if (decision.location() == null || !(lookedUp || findings.sightings().isEmpty())) {
            return this;
        }
        Fix.Origin origin =
                switch (decision.step()) {
                    case ECALL_POSITION -> Fix.Origin.MSD;
                    case ALERT_AREA -> Fix.Origin.ALERT;
                    case CALLER_IDENTITY -> Fix.Origin.IDENTITY;
                    default -> enclosures.references().isEmpty() ? Fix.Origin.IDENTITY : Fix.Origin.REFERENCE;
                };
        Findings routed = new Findings(
                List.of(new Findings.Sighting(decision.location(), origin)), List.of(), Findings.Weight.TOLD);
        return new Incoming(request, wordings, files, enclosures, findings.and(routed), fingerprint);
    }

    MessageType type() {
        return request.chat().type();
    }

    boolean isAlert() {
        return enclosures.alert() != null
                || enclosures.leads().stream().anyMatch(lead -> lead.kind() == Datum.Kind.ALERT);
    }

    /** Whether the transcript gets an entry. An empty stop shows in the conversation's state alone. */
    boolean isEntry() {
        return !wordings.isEmpty() || !files.isEmpty() || type().isStart();
    }

    Optional<IsComposing> composing() {
        return request.body().parts().stream()
                .filter(part -> part.mediaType().equals(IsComposing.MEDIA_TYPE))
                .findFirst()
                .map(IsComposing::read);
    }

    /** A generic message may hold any JSON, so only what is declared to be a list of statuses must be one. */
    Map<Integer, DeliveryStatus> receipts() throws BadJsonException {
        Map<Integer, DeliveryStatus> receipts = new HashMap<>();
        for (Part part : request.body().parts()) {
            try {
                if (DeliveryStatus.isDeclared(part)
                        || (type().isGeneric() && part.mediaType().equals("application/json"))) {
                    DeliveryStatus.read(part)
                            .forEach((id, status) -> receipts.merge(id, status, DeliveryStatus::furthest));
                }
            } catch (BadJsonException e) {
                if (DeliveryStatus.isDeclared(part) && !isEntry()) {
                    throw e;
                }
            }
        }
        return receipts;
    }

    /** @param withBody false where there is no room for more than the text */
    Message.In entry(int seq, Instant now, boolean withBody) {
        Message.Kind kind = enclosures.alert() != null
                ? Message.Kind.ALERT
                : type().isStart() ? Message.Kind.START : type().isStop() ? Message.Kind.STOP : Message.Kind.TEXT;
        boolean holdsMore =
                !request.body().others().isEmpty() || request.locations().size() > 1 || request.locationFault() != null;
        return new Message.In(
                seq,
                kind,
                Wording.joined(wordings),
                now,
                fingerprint,
                request.chat().messageId(),
                request.headers().first("Date").flatMap(SipDate::parse).orElse(null),
                files.stream().map(Attachment::type).toList(),
                holdsMore && withBody ? request.body().whole() : null,
                null,
                new Message.Details(wordings, withBody ? files : List.of(), null));
    }

    /** These describe the caller or the session; they are not something the caller said. */
    private static boolean isSignalling(Part part) {
        String type = part.mediaType();
        return type.startsWith("application/emergencycalldata.")
                || type.startsWith("application/addcall")
                || type.equals(Sdp.MEDIA_TYPE)
                || type.equals(IsComposing.MEDIA_TYPE)
                || DeliveryStatus.isDeclared(part)
                || Cap.isAlert(part);
    }
}
