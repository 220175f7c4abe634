package org.beacon112.sip.app.psap;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.logging.Logger;
import javax.servlet.ServletContext;
import javax.servlet.ServletException;
import javax.servlet.sip.SipApplicationSession;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.psap.CallerLink;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.SipDate;
import org.beacon112.sip.app.CallerFlows;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Flows;
import org.beacon112.sip.container.Messages;

/** The built-in PSAPs' user agent: it answers callers' messages, and sends the PSAP's. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class PsapServlet extends ElementServlet {
    public static final String NAME = "psap";

    private static final Logger LOG = Logger.getLogger(PsapServlet.class.getName());
    private static final String ROUTED = Routed.class.getName();
    private static final String RESULT = IntConsumer.class.getName();
    private static final String RETRY_SECONDS = "2";

    private record Routed(EmergencyRequest emergency, Decision decision) {}

    @EJB
    private Psap psap;

    @Inject
    private CallerFlows callerFlows;

    public PsapServlet() {
        super(NAME);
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
    protected void doMessage(SipServletRequest request) {
        Routed routed = (Routed) request.getAttribute(ROUTED);
        request.removeAttribute(ROUTED);
        psap.receive(
                routed.emergency(), routed.decision(), receipt -> Responses.sendLate(() -> response(request, receipt)));
    }

    /** Refused at once, so that the network can try another way, rather than left ringing where no one can speak. */
    @Override
    protected void doInvite(SipServletRequest request) throws IOException {
        Responses.refusal(request, SipServletResponse.SC_NOT_ACCEPTABLE_HERE, "This PSAP takes chats only")
                .send();
    }

    @Override
    protected void doResponse(SipServletResponse response) {
        if (response.getStatus() >= SipServletResponse.SC_OK
                && response.getRequest().getAttribute(RESULT) instanceof IntConsumer result) {
            result.accept(response.getStatus());
        }
    }

    private static SipServletResponse response(SipServletRequest request, Receipt receipt) {
        if (receipt == Receipt.ACCEPTED) {
            return request.createResponse(receipt.status());
        }
        SipServletResponse response = Responses.refusal(request, receipt.status(), receipt.reason());
        if (receipt == Receipt.NOT_STORED) {
            response.setHeader("Retry-After", RETRY_SECONDS);
        }
        return response;
    }

    private void send(CallerLink.Outgoing message, IntConsumer result) {
        SipApplicationSession session = null;
        try {
            Optional<Flow> flow = callerFlows.to(message.to());
            if (flow.isPresent()) {
                session = factory().createApplicationSession();
                SipServletRequest request = request(session, message);
                request.setAttribute(RESULT, result);
                Flows.sendOver(request, flow.get());
                request.send();
                return;
            }
        } catch (ServletException | IOException | RuntimeException e) {
            LOG.fine(() -> "A message to a caller was not sent: " + Failures.kind(e));
            if (session != null && session.isValid()) {
                session.invalidate();
            }
        }
        result.accept(SipServletResponse.SC_SERVICE_UNAVAILABLE);
    }

    /** From equals Reply-To, and a text is the bare body: deployed clients need both. */
    private SipServletRequest request(SipApplicationSession session, CallerLink.Outgoing message)
            throws ServletException {
        SipFactory factory = factory();
        SipServletRequest request = factory.createRequest(
                session,
                "MESSAGE",
                factory.createURI(message.from()),
                factory.createURI(message.to().uri()));
        request.getSession().setHandler(NAME);
        Messages.setReplyTo(request, message.from());
        request.setHeader("Date", SipDate.format(message.date()));
        message.callInfos().forEach(info -> request.addHeader(CallInfo.HEADER, info.toString()));
        if (!message.text().isEmpty()) {
            Messages.setBody(request, message.text().getBytes(UTF_8), Part.TEXT);
        }
        return request;
    }
}
