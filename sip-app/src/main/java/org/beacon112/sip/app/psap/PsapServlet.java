package org.beacon112.sip.app.psap;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import javax.servlet.ServletContext;
import javax.servlet.ServletException;
import javax.servlet.sip.SipApplicationSession;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.psap.CallerLink;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.sip.app.CallerFlows;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.app.bridge.Conferences;
import org.beacon112.sip.app.esrp.EsrpServlet;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Flows;
import org.beacon112.sip.container.Messages;

/** The built-in PSAPs' user agent: it answers callers' messages, gives calls to the bridge, and sends the PSAP's messages. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class PsapServlet extends ElementServlet {
    public static final String NAME = "psap";

    private static final String ROUTED = Routed.class.getName();
    private static final String REROUTED = ROUTED + ".again";

    private record Routed(EmergencyRequest emergency, Decision decision) {}

    @EJB
    private Psap psap;

    @Inject
    private CallerFlows callerFlows;

    @Inject
    private Conferences conferences;

    @SuppressWarnings("NullAway.Init") // by init
    private Psap.Direct desks;

    public PsapServlet() {
        super(NAME);
    }

    @Override
    public void init() {
        desks = psap.direct();
    }

    /** Gives a request to this servlet in process. */
    public static void handOver(
            ServletContext context, SipServletRequest request, EmergencyRequest emergency, Decision decision)
            throws ServletException, IOException {
        request.setAttribute(ROUTED, new Routed(emergency, decision));
        context.getNamedDispatcher(NAME).forward(request, null);
    }

    @Override
    public void connected() {
        psap.connect(link());
    }

    @Override
    public void disconnecting() {
        psap.connect(null);
    }

    public CallerLink link() {
        return this::send;
    }

    @Override
    protected void doRequest(SipServletRequest request) throws IOException {
        if (request.getAttribute(ROUTED) instanceof Routed routed) {
            request.removeAttribute(ROUTED);
            if (routed.emergency().isMessage()) {
                receive(request, routed);
            } else {
                ring(request, routed);
            }
        } else if (!request.getMethod().equals("ACK") && !request.getMethod().equals("CANCEL")) {
            request.createResponse(SipServletResponse.SC_CALL_LEG_DONE).send();
        }
    }

    @Override
    protected void doResponse(SipServletResponse response) {
        Messenger.answered(response);
    }

    private void receive(SipServletRequest request, Routed routed) throws IOException {
        if (Receipts.isBadAlert(routed.emergency())) {
            Receipts.badAlert(request, routed.emergency()).send();
            return;
        }
        boolean again = request.getAttribute(REROUTED) != null;
        Consumer<Receipt> answer = receipt -> {
            if (receipt == Receipt.MOVED && !again) {
                Messages.resumer(request).execute(() -> reroute(request));
            } else {
                Responses.sendLate(
                        () -> Receipts.withAlertError(Receipts.response(request, receipt), routed.emergency()));
            }
        };
        if (again) {
            psap.receiveAgain(routed.emergency(), routed.decision(), answer);
        } else {
            desks.receive(routed.emergency(), routed.decision(), answer);
        }
    }

    /** The chat has left this node while the message waited. */
    private void reroute(SipServletRequest request) {
        request.setAttribute(REROUTED, true);
        try {
            forward(request, EsrpServlet.NAME);
        } catch (ServletException | IOException e) {
            Responses.sendLate(() -> Receipts.response(request, Receipt.MOVED));
        }
    }

    private void ring(SipServletRequest invite, Routed routed) throws IOException {
        if (Receipts.isBadAlert(routed.emergency())) {
            Receipts.badAlert(invite, routed.emergency()).send();
        } else if (!conferences.ring(invite, routed.emergency(), routed.decision())) {
            Receipts.response(invite, Receipt.refusing(routed.emergency())).send();
        }
    }

    private void send(CallerLink.Outgoing message, IntConsumer result) {
        Optional<Flow> flow = callerFlows.to(message.to());
        if (flow.isEmpty()) {
            result.accept(SipServletResponse.SC_SERVICE_UNAVAILABLE);
            return;
        }
        Messenger.send(
                () -> {
                    SipServletRequest request = request(message);
                    Flows.sendOver(request, flow.get());
                    return request;
                },
                message,
                result);
    }

    private SipServletRequest request(CallerLink.Outgoing message) throws ServletException {
        SipApplicationSession session = factory().createApplicationSession();
        try {
            SipServletRequest request = factory()
                    .createRequest(
                            session,
                            "MESSAGE",
                            factory().createURI(message.from()),
                            factory().createURI(message.to().uri()));
            request.getSession().setHandler(NAME);
            return request;
        } catch (ServletException | RuntimeException e) {
            session.invalidate();
            throw e;
        }
    }
}
