package org.beacon112.sip.app;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import javax.servlet.ServletException;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.sip.app.esrp.DequeuerServlet;
import org.beacon112.sip.app.esrp.EsrpServlet;
import org.beacon112.sip.app.events.EventsServlet;

/** Every initial request on an inner listener comes here first, and goes on to the element that it is for. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class InnerServlet extends ElementServlet {
    static final String NAME = "inner";

    private static final String ALLOW =
            "INVITE, ACK, CANCEL, BYE, UPDATE, INFO, MESSAGE, OPTIONS, REGISTER, SUBSCRIBE, NOTIFY";

    @Inject
    private InnerPeers peers;

    public InnerServlet() {
        super(NAME);
    }

    @Override
    protected void doRequest(SipServletRequest request) throws ServletException, IOException {
        if (!request.isInitial()) {
            return;
        }
        if (request.getMethod().equals("SUBSCRIBE") || request.getMethod().equals("NOTIFY")) {
            forward(request, EventsServlet.NAME); // which has its own rules for strangers
            return;
        }
        if (peers.of(request).isEmpty()) {
            Responses.refusal(request, SipServletResponse.SC_FORBIDDEN, "Not an inner peer")
                    .send();
            return;
        }
        switch (request.getMethod()) {
            case "MESSAGE", "INVITE" -> forward(request, EsrpServlet.NAME);
            case "REGISTER" -> forward(request, DequeuerServlet.NAME);
            default -> Responses.sendCapabilities(request, ALLOW);
        }
    }
}
