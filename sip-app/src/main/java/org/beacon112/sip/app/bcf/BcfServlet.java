package org.beacon112.sip.app.bcf;

import org.beacon112.sip.container.Flows;
import jakarta.inject.Inject;
import org.beacon112.ejb.bcf.Provider;
import org.beacon112.ejb.bcf.Providers;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import java.io.IOException;
import java.util.List;
import javax.servlet.ServletException;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.bcf.Admission;
import org.beacon112.ejb.bcf.Bcf;
import org.beacon112.ejb.bcf.Registrar;
import org.beacon112.ejb.bcf.Registration;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.app.esrp.EsrpServlet;
import org.beacon112.sip.container.Messages;

/** The border: every initial request from outside comes here first (TS 103 479, 5.1). */
@Dependent
@SuppressWarnings("serial") // never serialised
public class BcfServlet extends ElementServlet {
    public static final String NAME = "bcf";

    private static final String ALLOW = "INVITE, ACK, CANCEL, BYE, UPDATE, INFO, MESSAGE, OPTIONS, REGISTER";

    @EJB
    private Bcf bcf;

    @EJB
    private Registrar registrar;

    @Inject
    private Providers providers;

    public BcfServlet() {
        super(NAME);
    }

    @Override
    protected void doRequest(SipServletRequest request) throws ServletException, IOException {
        if (!request.isInitial()) {
            return;
        }
        request.removeHeader(Provider.HEADER);
        providers
                .identify(Flows.of(request).remote().getAddress(), Flows.peerNames(request))
                .ifPresent(provider -> request.addHeader(Provider.HEADER, provider.mark()));
        switch (request.getMethod()) {
            case "MESSAGE", "INVITE" -> admit(request);
            case "REGISTER" -> register(request);
            default -> Responses.sendCapabilities(request, ALLOW);
        }
    }

    private void admit(SipServletRequest request) throws ServletException, IOException {
        Admission admission = bcf.admit(
                request.getMethod(),
                request.getRequestURI().toString(),
                Requests.headers(request),
                Requests.caller(request));
        if (admission instanceof Admission.Admitted admitted) {
            mark(request, admitted);
            getServletContext().getNamedDispatcher(EsrpServlet.NAME).forward(request, null);
        } else if (admission instanceof Admission.Refused refused) {
            Responses.refusal(request, SipServletResponse.SC_FORBIDDEN, refused.reason())
                    .send();
        }
    }

    private void mark(SipServletRequest request, Admission.Admitted admitted) throws ServletException {
        Messages.removeRoutes(request);
        if (admitted.service() != null) {
            SipFactory factory = factory();
            request.setRequestURI(factory.createURI(admitted.service().toString()));
        }
        removeSourceIdentifiers(request);
        admitted.identifiers().forEach(info -> request.addHeader(CallInfo.HEADER, info.toString()));
        request.removeHeader("Resource-Priority");
        request.addHeader("Resource-Priority", admitted.resourcePriority());
    }

    /** A caller who could choose its Source Identifier could escape every limit that is tied to it. */
    private static void removeSourceIdentifiers(SipServletRequest request) {
        List<String> lines = Messages.headerValues(request, CallInfo.HEADER);
        List<String> kept = CallInfo.without(lines, Identifier.SOURCE::claims);
        if (!kept.equals(lines)) {
            request.removeHeader(CallInfo.HEADER);
            kept.forEach(line -> request.addHeader(CallInfo.HEADER, line));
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
