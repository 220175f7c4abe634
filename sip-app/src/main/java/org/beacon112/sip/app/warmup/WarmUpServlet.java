package org.beacon112.sip.app.warmup;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import javax.servlet.ServletException;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServlet;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.beacon112.ejb.esrp.DryRouter;
import org.beacon112.ejb.psap.DryDesk;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.settings.Network;
import org.beacon112.sip.app.Hops;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.container.Flows;
import org.beacon112.sip.container.Messages;

/** Is caller, ESRP and PSAP in one: its requests go to its border, and from there to its inner zone. */
@SuppressWarnings("serial") // never serialised
final class WarmUpServlet extends SipServlet {
    static final String NAME = "warm-up";

    private static final String DOMAIN = "warm-up.invalid";
    private static final String ANSWERED = "answered";
    private static final int EACH_CALL = 3;

    private final DryRouter router;
    private final DryDesk desk;
    private final InetSocketAddress border;
    private final InetSocketAddress inner;
    private int sent;

    WarmUpServlet(DryRouter router, DryDesk desk, InetSocketAddress border, InetSocketAddress inner) {
        this.router = router;
        this.desk = desk;
        this.border = border;
        this.inner = inner;
    }

    /** Completes when all are answered. */
    CompletableFuture<Void> ask(SipFactory factory, int count) throws ServletException, IOException {
        CompletableFuture<?>[] answers = new CompletableFuture<?>[count];
        for (int i = 0; i < count; i++) {
            answers[i] = new CompletableFuture<>();
            SipServletRequest request = request(factory, sent++);
            request.setAttribute(ANSWERED, answers[i]);
            request.send();
        }
        return CompletableFuture.allOf(answers);
    }

    private SipServletRequest request(SipFactory factory, int number) throws ServletException {
        SipServletRequest request = factory.createRequest(
                factory.createApplicationSession(),
                number % EACH_CALL == 0 ? "INVITE" : "MESSAGE",
                "sip:caller" + number + "@" + DOMAIN,
                ServiceUrn.SOS.value());
        request.pushRoute(hop(factory, border, number % 2 == 0 ? "udp" : "tcp"));
        for (CallInfo info : List.of(
                Spelling.STANDARD.callId(Identifier.CALL.generate(DOMAIN)),
                Spelling.STANDARD.messageId(1, DOMAIN),
                Spelling.STANDARD.messageType(MessageType.START, DOMAIN))) {
            request.addHeader(CallInfo.HEADER, info.toString());
        }
        Location place = Location.of(new Shape.Circle(new Position(47 + number * 1e-4, 7.5), 50));
        Part body = Multipart.mixed(List.of(
                Part.ofText("A warm-up."),
                Part.of(PidfLo.MEDIA_TYPE, PidfLo.write("pres:caller@" + DOMAIN, place))
                        .with("Content-ID", "<here@" + DOMAIN + ">")));
        request.setHeader("Geolocation", "<cid:here@" + DOMAIN + ">");
        Messages.setBody(request, body.content(), body.header("Content-Type").orElseThrow());
        return request;
    }

    @Override
    protected void doRequest(SipServletRequest request) throws ServletException, IOException {
        if (!request.isInitial()) {
            if (request.getMethod().equals("BYE") && request.getProxy(false) == null) {
                request.createResponse(SipServletResponse.SC_OK).send();
            }
            return;
        }
        if (Flows.of(request).listener().zone().equals(Zone.BORDER)) {
            router.decide(Requests.read(request));
            SipFactory factory = (SipFactory) getServletContext().getAttribute(SIP_FACTORY);
            Hops.towards(request, hop(factory, inner, request.getTransport()), Zone.INNER)
                    .proxyTo(request.getRequestURI());
        } else if (request.getMethod().equals("MESSAGE")) {
            desk.receive(
                    Requests.read(request),
                    receipt -> Responses.sendLate(() -> request.createResponse(receipt.status())));
        } else {
            request.createResponse(SipServletResponse.SC_OK).send();
        }
    }

    @Override
    protected void doResponse(SipServletResponse response) throws IOException {
        if (response.getStatus() < SipServletResponse.SC_OK
                || !(response.getRequest().getAttribute(ANSWERED) instanceof CompletableFuture<?> answered)) {
            return;
        }
        if (response.getMethod().equals("INVITE") && response.getStatus() == SipServletResponse.SC_OK) {
            response.createAck().send();
            SipServletRequest bye = response.getSession().createRequest("BYE");
            bye.setAttribute(ANSWERED, answered);
            bye.send();
        } else if (response.getStatus() == SipServletResponse.SC_OK) {
            answered.complete(null);
        } else {
            answered.completeExceptionally(new IOException("a request was answered with " + response.getStatus()));
        }
    }

    private static SipURI hop(SipFactory factory, InetSocketAddress to, String transport) throws ServletException {
        return (SipURI) factory.createURI(
                "sip:" + Network.uriHost(to.getAddress()) + ":" + to.getPort() + ";transport=" + transport + ";lr");
    }
}
