package org.beacon112.ejb.bcf;

import jakarta.annotation.PostConstruct;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.beacon112.ejb.esrp.AdministrativeNumbers;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.esrp.Esrp;
import org.beacon112.ejb.esrp.PageMode;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The Border Control Function's rules (TS 103 479, 5.1): what may enter, and how it is marked. No method blocks. */
@Singleton
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Bcf {
    /** A request with what the border has read from it already. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Request(
            String method,
            String target,
            Headers headers,
            byte[] content,
            ChatHeaders chat,
            Caller caller,
            Source source) {}

    private record Marks(Source source, String resourcePriority) {
        Admission admit(@Nullable ServiceUrn service, Traffic traffic, @Nullable Relay relay) {
            return new Admission.Admitted(
                    service, List.of(Identifier.SOURCE.callInfo(source.id())), resourcePriority, traffic, relay);
        }
    }

    @Inject
    private Settings settings;

    @Inject
    private PageMode pageMode;

    @Inject
    private Sources sources;

    @Inject
    private Domains domains;

    @Inject
    private Relays relays;

    @Inject
    private BorderChats chats;

    @Inject
    private LocalPsaps localPsaps;

    @Inject
    private AdministrativeNumbers numbers;

    @EJB
    private Esrp esrp;

    private Esrp.Direct routing;

    @PostConstruct
    void start() {
        routing = esrp.direct();
    }

    /** For a request without a body. */
    public Admission admit(String method, String target, Headers headers, Caller caller) {
        return admit(method, target, headers, new byte[0], caller);
    }

    /** Changes nothing, so that the limits can still refuse the request. */
    public Admission admit(String method, String target, Headers headers, byte[] content, Caller caller) {
        return admit(new Request(
                method,
                target,
                headers,
                content,
                ChatHeaders.read(CallInfo.of(headers)),
                caller,
                sources.of(caller, headers)));
    }

    /** The same for each request in turn, past the container's interceptors, which have nothing to do here. */
    public Function<Request, Admission> admissions() {
        return this::admit;
    }

    private Admission admit(Request request) {
        ChatHeaders chat = request.chat();
        String target = request.target();
        Headers headers = request.headers();
        Caller caller = request.caller();
        boolean message = request.method().equals("MESSAGE");
        boolean running = message
                && Optional.ofNullable(chat.callId())
                        .or(() -> pageMode.callId(target, headers, request.content(), caller))
                        .filter(callId -> isRunning(callId, caller))
                        .isPresent();
        // A start can open a conversation under the identifier of one that has ended.
        Traffic continued = chat.callId() == null ? Traffic.PAGED : Traffic.RUNNING;
        Traffic ofChat = running && !chat.type().isStart() ? continued : Traffic.EMERGENCY;
        Marks marks = new Marks(request.source(), settings.get(Keys.RESOURCE_PRIORITY));

        if (message
                && (chat.type() == MessageType.START_REDIRECT
                        || (!running && EmergencyRequest.mayRunElsewhere(settings, chat)))
                && localPsaps.named(target).isPresent()) {
            return marks.admit(null, Traffic.EMERGENCY, null);
        }
        String callId = message ? chat.callId() : null;
        Optional<Relay> relay = Optional.ofNullable(callId)
                .flatMap(id -> relays.across(id, target, caller)
                        .or(() -> running ? Optional.empty() : relays.inward(target, caller)));
        boolean opens = chat.type().isStart();
        ServiceUrn service = emergencyUrn(target)
                .or(() -> dialled(target))
                .or(() -> relay.isPresent() && !opens ? Optional.empty() : routedByProvider(target, headers))
                .orElse(null);
        if (service != null) {
            boolean test = ofChat == Traffic.EMERGENCY && EmergencyRequest.isTest(service, headers);
            return marks.admit(service, test ? Traffic.DEFERRABLE : ofChat, null);
        }
        if (relay.isPresent()) {
            boolean enters = opens && relay.get() instanceof Relay.ToPsap;
            return marks.admit(null, enters ? Traffic.EMERGENCY : Traffic.RELAYED, relay.get());
        }
        if (running || (callId != null && isForOutsideEsrp(chat.type(), target))) {
            return marks.admit(null, ofChat, null);
        }
        return isAdministrative(target)
                ? new Marks(marks.source(), "").admit(null, Traffic.DEFERRABLE, null)
                : new Admission.Refused("Neither an emergency nor part of a running conversation");
    }

    /** The chat may have been redirected, or be older than this BCF's last start. Only the ESRP knows. */
    private boolean isForOutsideEsrp(MessageType type, String target) {
        return !NodeRole.ESRP.isOn(settings) && type != MessageType.START && domains.isPublic(target);
    }

    /** A provider that asked LoST itself may have put the answer in the Request-URI. */
    private Optional<ServiceUrn> routedByProvider(String target, Headers headers) {
        return localPsaps.named(target).isPresent() || domains.isPublic(target)
                ? headers.first("To")
                        .flatMap(to -> emergencyUrn(HeaderValue.parse(to).uri()))
                : Optional.empty();
    }

    private Optional<ServiceUrn> dialled(String target) {
        return SipAddress.parse(target)
                .map(address ->
                        settings.get(Keys.DIAL_STRINGS).get(address.dialString().toLowerCase(Locale.ROOT)))
                .flatMap(ServiceUrn::parse);
    }

    private static Optional<ServiceUrn> emergencyUrn(String uri) {
        return ServiceUrn.parse(uri).filter(ServiceUrn::isEmergency);
    }

    private boolean isRunning(String callId, Caller caller) {
        return NodeRole.ESRP.isOn(settings)
                ? routing.isRunning(callId, caller)
                : chats.find(callId, caller).map(BorderChats.Chat::esrp).isPresent();
    }

    private boolean isAdministrative(String target) {
        return numbers.lists(target)
                || AdministrativeNumbers.number(target)
                        .filter(settings.get(BorderKeys.ADMINISTRATIVE_NUMBERS)::contains)
                        .isPresent();
    }
}
