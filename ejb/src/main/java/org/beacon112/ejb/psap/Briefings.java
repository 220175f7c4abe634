package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.bridge.Briefing;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.ecall.Ecall;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.NameAddress;
import org.beacon112.protocol.xml.XmlWriter;

/** Writes what a conversation knows of its caller as the header fields and parts of an INVITE. */
final class Briefings {
    /** An INVITE must stay well below what a peer takes. */
    private static final int MAX_DOCUMENT_BYTES = 256 << 10;

    private static final int MAX_HISTORY = 8000;
    private static final String DATA = "EmergencyCallData";
    private static final Pattern BLOCK = Pattern.compile("<(?:\\w+:)?(" + DATA + "\\.\\w{1,30})[\\s>]");

    private final String domain;
    private final List<Part.Field> fields = new ArrayList<>();
    private final List<Part> parts = new ArrayList<>();
    private int bytes;

    private Briefings(String domain) {
        this.domain = domain;
    }

    static Briefing of(Dossier dossier, String domain) {
        Briefings writer = new Briefings(domain);
        Caller caller = dossier.contact().caller();
        writer.identify(dossier.origin(), caller);
        if (!dossier.trail().isEmpty()) {
            byte[] pidf = PidfLo.write(
                    caller.uri(),
                    dossier.trail().get(dossier.trail().size() - 1).location());
            writer.field("Geolocation", "<" + writer.enclose(PidfLo.MEDIA_TYPE, pidf) + ">");
            writer.field("Geolocation-Routing", "no");
        }
        writer.documents(dossier.data());
        writer.history(dossier);
        return new Briefing(
                dossier.origin().service(),
                NameAddress.write(caller.name(), caller.uri()),
                List.copyOf(writer.fields),
                List.copyOf(writer.parts));
    }

    private void identify(Conversation.Origin origin, Caller caller) {
        field(CallInfo.HEADER, Identifier.CALL.callInfo(origin.callId()).toString());
        if (origin.incidentId() != null) {
            field(
                    CallInfo.HEADER,
                    Identifier.INCIDENT.callInfo(origin.incidentId()).toString());
        }
        if (origin.sourceId() != null) {
            field(CallInfo.HEADER, Identifier.SOURCE.callInfo(origin.sourceId()).toString());
        }
        field("Resource-Priority", "esnet." + origin.access().priority());
        if (caller.identity() != null) {
            Stream.of(caller.identity().split(" ")).forEach(uri -> field("P-Asserted-Identity", "<" + uri + ">"));
        }
    }

    private void documents(List<Datum> data) {
        data.stream()
                .filter(datum -> datum.kind() == Datum.Kind.MSD)
                .reduce((older, newer) -> newer)
                .ifPresent(msd -> refer(Ecall.PURPOSE, "application/" + Ecall.PURPOSE, msd.content()));
        for (Datum datum : data) {
            if (datum.kind() == Datum.Kind.ADDITIONAL) {
                additional(datum.content());
            } else if (datum.kind() == Datum.Kind.ALERT) {
                refer(Cap.PURPOSE, Cap.MEDIA_TYPE, datum.content());
            } else if (datum.kind() == Datum.Kind.DID) {
                field(CallInfo.HEADER, new CallInfo(new String(datum.content(), UTF_8), DATA + ".DID").toString());
            }
        }
    }

    /** A document is kept without the type that it came under, so that is read from its content. */
    private void additional(byte[] document) {
        String text = new String(document, ISO_8859_1);
        Matcher block = BLOCK.matcher(text);
        if (text.contains("geopriv") || !block.find()) {
            refer(
                    DATA,
                    text.toUpperCase(Locale.ROOT).contains("BEGIN:VCARD") ? "text/vcard" : "application/xml",
                    document);
        } else {
            refer(block.group(1), "application/" + block.group(1) + "+xml", document);
        }
    }

    /** A caller who writes must not have to write it all again. */
    private void history(Dossier dossier) {
        String all = dossier.messages().stream()
                .filter(message -> !message.text().isBlank())
                .map(message -> requireNonNullElse(message.author(), message instanceof Message.In ? "Caller" : "PSAP")
                        + ": " + message.text())
                .collect(Collectors.joining("\n"));
        if (!all.isEmpty()) {
            byte[] comment = new XmlWriter()
                    .start(DATA + ".Comment")
                    .attribute("xmlns", "urn:ietf:params:xml:ns:" + DATA + ":Comment")
                    .element("DataProviderReference", dossier.origin().psap() + "@" + domain)
                    .element("Comment", all.substring(Math.max(0, all.length() - MAX_HISTORY)))
                    .finish();
            bytes = 0;
            refer(DATA + ".Comment", "application/" + DATA + ".Comment+xml", comment);
        }
    }

    private void refer(String purpose, String type, byte[] document) {
        if (bytes + document.length <= MAX_DOCUMENT_BYTES) {
            bytes += document.length;
            field(CallInfo.HEADER, new CallInfo(enclose(type, document), purpose).toString());
        }
    }

    /** Returns the part's URL. */
    private String enclose(String type, byte[] document) {
        String id = UUID.randomUUID() + "@" + domain;
        parts.add(Part.of(type, document).with("Content-ID", "<" + id + ">"));
        return "cid:" + id;
    }

    private void field(String name, String value) {
        fields.add(new Part.Field(name, value.replaceAll("\\p{Cc}", " ")));
    }
}
