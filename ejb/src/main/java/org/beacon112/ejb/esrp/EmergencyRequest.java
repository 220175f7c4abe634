package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * An initial request as ESRP and PSAP see it, read once.
 *
 * @param target the Request-URI
 * @param service the emergency service that the target names, if it names one
 * @param locations those sent by value, the preferred one first
 * @param locationFault why a location that was sent could not be used
 */
public record EmergencyRequest(
        String method,
        String target,
        @Nullable ServiceUrn service,
        String callId,
        List<CallInfo> callInfos,
        ChatHeaders chat,
        Caller caller,
        Headers headers,
        SipBody body,
        List<Location> locations,
        @Nullable String locationFault) {

    private static final Pattern NUMBER = Pattern.compile("(?is)(?:sips?|pres):[^a-z@;:?]+[@;:?].*");

    /** The headers must hold a Call Identifier. Nothing in the body makes this fail. */
    public static EmergencyRequest read(String method, String target, Headers headers, byte[] content, Caller caller) {
        List<CallInfo> infos = CallInfo.of(headers);
        ChatHeaders chat = ChatHeaders.read(infos);
        SipBody body = SipBody.read(headers, content);
        List<Location> locations = new ArrayList<>();
        String fault = null;
        for (Part part : body.locationParts(headers)) {
            try {
                locations.addAll(PidfLo.read(part.decoded()));
            } catch (XmlException | RuntimeException e) {
                fault = e.getMessage();
            }
        }
        return new EmergencyRequest(
                method,
                target,
                ServiceUrn.parse(target).filter(ServiceUrn::isEmergency).orElse(null),
                requireNonNull(chat.callId(), "the Call Identifier"),
                infos,
                chat,
                caller,
                headers,
                body,
                List.copyOf(locations),
                fault);
    }

    /** In a cluster, a text may come before the news of its chat does. Its PSAP then asks the database. */
    public static boolean mayRunElsewhere(Settings settings, ChatHeaders chat) {
        return chat.type() == MessageType.IN_CHAT && ClusterKeys.isOn(settings);
    }

    public boolean isMessage() {
        return method.equals("MESSAGE");
    }

    public ServiceUrn serviceOrSos() {
        return requireNonNullElse(service, ServiceUrn.SOS);
    }

    /** TS 103 698, 6.1.2.10, or DEC112's own header. */
    public boolean isTest() {
        return isTest(serviceOrSos(), headers);
    }

    public static boolean isTest(ServiceUrn service, Headers headers) {
        return service.isTest()
                || headers.first("X-Dec112-Test")
                        .filter(flag -> flag.strip().equalsIgnoreCase("true"))
                        .isPresent();
    }

    /**
     * The location URIs of Geolocation (RFC 6442), then those that Call-Info gives for an eCall (NG112-CH, 8.3). A
     * telephone number at a presence server is none: anyone could name anyone, and a test call would say where they are.
     */
    public List<String> locationReferences() {
        return Stream.concat(
                        HeaderValue.list(headers.values("Geolocation")).stream().map(HeaderValue::uri),
                        callInfos.stream()
                                .filter(info -> info.purpose().equalsIgnoreCase("held+xml"))
                                .map(CallInfo::uri))
                .filter(uri -> uri.contains(":") && !uri.regionMatches(true, 0, "cid:", 0, 4))
                .filter(uri -> !NUMBER.matcher(SipAddress.percentDecode(uri)).matches())
                .distinct()
                .toList();
    }

    /** Where the caller is: the first location that has a shape, with the first civic address. */
    public Optional<Location> place() {
        Location shaped = null;
        CivicAddress civic = null;
        for (Location location : locations) {
            shaped = shaped == null && location.shape() != null ? location : shaped;
            civic = civic == null ? location.civic() : civic;
        }
        if (shaped == null) {
            return locations.isEmpty() ? Optional.empty() : Optional.of(locations.get(0));
        }
        return Optional.of(
                shaped.civic() != null
                        ? shaped
                        : new Location(
                                shaped.shape(), civic, shaped.method(), shaped.timestamp(), shaped.confidence()));
    }
}
