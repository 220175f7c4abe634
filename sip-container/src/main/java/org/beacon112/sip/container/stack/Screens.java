package org.beacon112.sip.container.stack;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import gov.nist.javax.sip.header.RecordRoute;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.sip.header.ContactHeader;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.HeaderLines;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Screen;
import org.beacon112.sip.container.transport.Link;
import org.beacon112.sip.container.wire.Head;
import org.beacon112.sip.container.wire.MessageEncoder;
import org.jspecify.annotations.Nullable;

/** Puts messages through their zone's {@link Screen}, and hides from that zone the hops behind the container. */
record Screens(Map<String, Screen> byZone, OwnAddresses ownAddresses) {
    @Nullable
    Screen of(Listener listener) {
        return byZone.get(listener.zone());
    }

    Head arriving(Head head, Link link) {
        Screen screen = of(link.flow().listener());
        if (screen == null) {
            return head;
        }
        HeaderLines lines = new HeaderLines(head);
        screen.arriving(lines, link.flow(), link.peerNames());
        return lines.head();
    }

    /** @param peersRoutes for a response, the URIs in its request's Record-Route */
    byte[] leaving(SIPMessage message, Link link, Set<String> peersRoutes) {
        ownAddresses.complete(message, link);
        byte[] bytes = MessageEncoder.encode(message);
        Screen screen = of(link.flow().listener());
        if (screen == null) {
            return bytes;
        }
        int bodyLength = message.getRawContent() == null ? 0 : message.getRawContent().length;
        HeaderLines lines = HeaderLines.of(Arrays.copyOf(bytes, bytes.length - bodyLength));
        if (message instanceof SIPRequest) {
            // The proxy gives a response its request's own Via headers again.
            lines.set("Via", lines.values("Via").subList(0, 1));
        }
        List<String> shown = new ArrayList<>();
        for (RecordRoute route : recordRoutes(message)) {
            if (peersRoutes.contains(uri(route)) || ownAddresses.isAt(route, link)) {
                shown.add(route.getHeaderValue());
            }
        }
        lines.set("Record-Route", shown);
        hideContact(message, lines, link);
        screen.leaving(lines);
        byte[] head = lines.toString().getBytes(UTF_8);
        return ByteBuffer.allocate(head.length + bodyLength)
                .put(head)
                .put(bytes, bytes.length - bodyLength, bodyLength)
                .array();
    }

    /** A request in a dialog finds the other party whatever its Request-URI, so the Contact can be ours. */
    private void hideContact(SIPMessage message, HeaderLines lines, Link link) {
        boolean namesSender = !message.getCSeq().getMethod().equals(Request.REGISTER)
                && !(message instanceof SIPResponse response && response.getStatusCode() >= Response.MULTIPLE_CHOICES);
        List<String> contacts = lines.values("Contact");
        if (!namesSender || contacts.isEmpty()) {
            return;
        }
        StringBuilder own = new StringBuilder("<" + ownAddresses.uriAt(link) + ">");
        if (message.getHeader(ContactHeader.NAME) instanceof ContactHeader contact) {
            if (contacts.size() == 1 && ownAddresses.isAt(contact, link)) {
                return;
            }
            // Feature tags such as isfocus (RFC 3840). A parameter with a value may hold an address.
            for (Iterator<?> names = contact.getParameterNames(); names.hasNext(); ) {
                String name = (String) names.next();
                if (requireNonNullElse(contact.getParameter(name), "").isEmpty()) {
                    own.append(';').append(name);
                }
            }
        }
        lines.set("Contact", List.of(own.toString()));
    }

    static Set<String> recordRouteUris(SIPMessage message) {
        return message.getRecordRouteHeaders() == null
                ? Set.of()
                : recordRoutes(message).stream().map(Screens::uri).collect(Collectors.toUnmodifiableSet());
    }

    private static List<RecordRoute> recordRoutes(SIPMessage message) {
        return message.getRecordRouteHeaders() == null
                ? List.of()
                : message.getRecordRouteHeaders().getHeaderList();
    }

    private static String uri(RecordRoute route) {
        return route.getAddress().getURI().toString();
    }
}
