package org.beacon112.sip.app;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import java.io.IOException;
import javax.servlet.ServletException;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.esrp.Esrp;
import org.beacon112.sip.app.esrp.EsrpServlet;
import org.beacon112.sip.container.Flows;

/** Every initial request on an inner listener comes here first, and goes on to the element that it is for. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class InnerServlet extends ElementServlet {
    static final String NAME = "inner";

    private static final String ALLOW = "INVITE, ACK, CANCEL, BYE, MESSAGE, OPTIONS";

    @EJB
    private Esrp esrp;

    public InnerServlet() {
        super(NAME);
    }

    @Override
    protected void doRequest(SipServletRequest request) throws ServletException, IOException {
        if (!request.isInitial()) {
            return;
        }
        if (!esrp.isInnerPeer(Flows.of(request).remote().getAddress())) {
            Responses.refusal(request, SipServletResponse.SC_FORBIDDEN, "Not an inner peer")
                    .send();
            return;
        }
        switch (request.getMethod()) {
            case "MESSAGE", "INVITE" -> forward(request, EsrpServlet.NAME);
            default -> Responses.sendCapabilities(request, ALLOW);
        }
    }
}
