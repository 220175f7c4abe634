package org.beacon112.sip.app.bcf;

import static java.util.Objects.requireNonNullElse;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.servlet.ServletException;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.bcf.Admission;
import org.beacon112.ejb.bcf.BorderChats;
import org.beacon112.ejb.bcf.Domains;
import org.beacon112.ejb.bcf.Identifiers;
import org.beacon112.ejb.bcf.Registrar;
import org.beacon112.ejb.bcf.Registration;
import org.beacon112.ejb.bcf.Relays;
import org.beacon112.ejb.maintenance.Drain;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.app.bridge.BridgeServlet;
import org.beacon112.sip.app.bridge.Conferences;
import org.beacon112.sip.app.esrp.EsrpServlet;
import org.beacon112.sip.app.esrp.PlainMessages;
import org.beacon112.sip.container.Messages;

/** The border: every initial request from outside that {@link BorderScreen} lets in (TS 103 479, 5.1). */
@Dependent
@SuppressWarnings("serial") // never serialised
public class BcfServlet extends ElementServlet {
    public static final String NAME = "bcf";

    private static final String ALLOW = "INVITE, ACK, CANCEL, BYE, UPDATE, INFO, MESSAGE, OPTIONS, REGISTER";

    @EJB
    private Registrar registrar;

    @Inject
    private Settings settings;

    @Inject
    private Domains domains;

    @Inject
    private Relays relays;

    @Inject
    private Conferences conferences;

    @Inject
    private BorderChats chats;

    @Inject
    private Identifiers identifiers;

    @Inject
    private PlainMessages plainMessages;

    @Inject
    private Drain drain;

    public BcfServlet() {
        super(NAME);
    }

    /** The Call Identifier of a MESSAGE that has been marked. */
    static Optional<String> chat(SipServletRequest request) {
        return request.getMethod().equals("MESSAGE")
                ? Identifier.CALL.find(CallInfo.of(Requests.headers(request)))
                : Optional.empty();
    }

    @Override
    protected void doRequest(SipServletRequest request) throws ServletException, IOException {
        if (!request.isInitial()) {
            return;
        }
        if (conferences.isFor(request)) {
            forward(request, BridgeServlet.NAME);
            return;
        }
        switch (request.getMethod()) {
            case "MESSAGE", "INVITE" -> follow(request, Messages.note(request).orElse(""));
            case "REGISTER" -> register(request);
            default -> Responses.sendCapabilities(request, ALLOW, drain);
        }
    }

    private void follow(SipServletRequest request, Object admission) throws ServletException, IOException {
        if (!(admission instanceof Admission.Admitted admitted)) {
            String reason = admission instanceof Admission.Refused refused ? refused.reason() : "Its dialog has ended";
            Responses.refusal(request, SipServletResponse.SC_FORBIDDEN, reason).send();
            return;
        }
        mark(request, admitted);
        if (admitted.relay() != null) {
            RelayServlet.handOver(getServletContext(), request, admitted.relay());
            return;
        }
        boolean alone = !NodeRole.ESRP.isOn(settings);
        if (alone || relays.hasPeers()) {
            ServiceUrn service = requireNonNullElse(admitted.service(), ServiceUrn.SOS);
            chat(request).ifPresent(callId -> chats.heard(callId, Requests.caller(request), service));
        }
        Optional<String> target = Optional.ofNullable(admitted.service())
                .map(ServiceUrn::toString)
                .or(() -> domains.inward(request.getRequestURI().toString()));
        if (target.isPresent()) {
            request.setRequestURI(factory().createURI(target.get()));
        }
        forward(request, alone ? InwardServlet.NAME : EsrpServlet.NAME);
    }

    private void mark(SipServletRequest request, Admission.Admitted admitted) throws IOException {
        Messages.removeRoutes(request);
        plainMessages.identify(request).run();
        List<CallInfo> added = new ArrayList<>(identifiers.missing(CallInfo.of(Requests.headers(request))));
        added.addAll(admitted.identifiers());
        added.forEach(info -> request.addHeader(CallInfo.HEADER, info.toString()));
        request.removeHeader(Claims.RESOURCE_PRIORITY);
        if (!admitted.resourcePriority().isEmpty()) {
            request.addHeader(Claims.RESOURCE_PRIORITY, admitted.resourcePriority());
        }
    }

    private void register(SipServletRequest request) throws IOException {
        Registration registration = registrar.register(Requests.headers(request), Requests.path(request));
        if (registration instanceof Registration.Accepted accepted) {
            SipServletResponse response = request.createResponse(SipServletResponse.SC_OK);
            accepted.contacts().forEach(contact -> Messages.addContact(response, contact));
            response.send();
        } else if (registration instanceof Registration.Challenged challenged) {
            SipServletResponse response = request.createResponse(SipServletResponse.SC_UNAUTHORIZED);
            response.setHeader("WWW-Authenticate", challenged.challenge());
            response.send();
        } else if (registration instanceof Registration.Refused refused) {
            Responses.refusal(request, refused.status(), refused.reason()).send();
        }
    }
}
