package org.beacon112.sip.app;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import javax.servlet.ServletException;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.beacon112.ejb.bcf.Relay;
import org.beacon112.ejb.bcf.Relays;
import org.beacon112.ejb.maintenance.Drain;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.bcf.RelayServlet;
import org.beacon112.sip.app.bridge.BridgeServlet;
import org.beacon112.sip.app.bridge.Conferences;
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

    @Inject
    private Relays relays;

    @Inject
    private Conferences conferences;

    @Inject
    private Settings settings;

    @Inject
    private Drain drain;

    public InnerServlet() {
        super(NAME);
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
            case "MESSAGE", "INVITE" -> deliver(request);
            case "REGISTER" -> forward(request, DequeuerServlet.NAME);
            default -> Responses.sendCapabilities(request, ALLOW, drain);
        }
    }

    private void deliver(SipServletRequest request) throws ServletException, IOException {
        Optional<Relay> relay = Requests.isFromBorder(request)
                ? Optional.empty()
                : relays.outward(request.getMethod(), request.getRequestURI().toString(), Requests.headers(request))
                        .or(() ->
                                Requests.ownRoute(request).map(SipURI::getUser).flatMap(relays::toProvider));
        if (relay.isPresent()) {
            RelayServlet.handOver(getServletContext(), request, relay.get());
        } else if (Stream.of(NodeRole.ESRP, NodeRole.PSAP, NodeRole.OCIF).anyMatch(role -> role.isOn(settings))) {
            forward(request, EsrpServlet.NAME);
        } else {
            Responses.refusal(request, SipServletResponse.SC_TEMPORARILY_UNAVAILABLE, "No such caller or peer is known")
                    .send();
        }
    }
}
