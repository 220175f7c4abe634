package org.beacon112.sip.app.esrp;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.esrp.queue.CallQueue;
import org.beacon112.ejb.esrp.queue.QueueManagement;
import org.beacon112.ejb.esrp.queue.RegistrationException;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.InnerPeer;
import org.beacon112.sip.app.InnerPeers;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.container.Messages;

/** Plain registration of a PSAP's equipment for a queue (TS 103 479, 6.1.3): To names the queue, Contact the dequeuer. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class DequeuerServlet extends ElementServlet {
    public static final String NAME = "dequeuer";

    private static final int MAX_SECONDS = 3600;

    @Inject
    private InnerPeers innerPeers;

    @EJB
    private QueueManagement management;

    public DequeuerServlet() {
        super(NAME);
    }

    @Override
    protected void doRegister(SipServletRequest request) throws IOException {
        InnerPeer peer = innerPeers.of(request).orElseThrow();
        try {
            CallQueue queue = management.admit(request.getTo().getURI().toString(), peer.address(), peer.names());
            for (HeaderValue contact : HeaderValue.list(Messages.headerValues(request, "Contact"))) {
                bind(
                        queue,
                        contact,
                        seconds(contact.parameter("expires")
                                .or(() -> Requests.headers(request).first("Expires"))));
            }
            SipServletResponse response = request.createResponse(SipServletResponse.SC_OK);
            queue.lifetimes()
                    .forEach((uri, left) -> Messages.addContact(
                            response,
                            "<" + uri + ">;expires=" + left.plusMillis(500).toSeconds()));
            response.send();
        } catch (RegistrationException e) {
            Responses.refusal(request, e.code().sip(), String.valueOf(e.getMessage()))
                    .send();
        }
    }

    private void bind(CallQueue queue, HeaderValue contact, int seconds) throws RegistrationException {
        if (!contact.uri().equals("*")) {
            management.register(queue, contact.uri(), preference(contact), Duration.ofSeconds(seconds));
        } else if (seconds == 0) {
            for (String uri : queue.lifetimes().keySet()) {
                management.register(queue, uri, 1, Duration.ZERO);
            }
        } else {
            throw new RegistrationException(RegistrationException.Code.BAD_REQUEST, "Contact * needs Expires: 0");
        }
    }

    /** A q-value from 0 to 1, in fifths. */
    private static int preference(HeaderValue contact) {
        return contact.parameter("q")
                .filter(q -> q.matches("0(?:\\.\\d{0,3})?|1(?:\\.0{0,3})?"))
                .map(q -> Math.max(1, (int) Math.ceil(
                        Math.round(Double.parseDouble(q) * 1000) * QueueManagement.HIGHEST_PREFERENCE / 1000.0)))
                .orElse(1);
    }

    private static int seconds(Optional<String> asked) {
        return asked.map(String::strip)
                .filter(text -> text.matches("\\d{1,9}"))
                .map(text -> Math.min(Integer.parseInt(text), MAX_SECONDS))
                .orElse(MAX_SECONDS);
    }
}
