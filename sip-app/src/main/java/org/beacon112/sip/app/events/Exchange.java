package org.beacon112.sip.app.events;

import java.io.IOException;
import java.util.function.Consumer;
import java.util.logging.Logger;
import javax.servlet.ServletException;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.node.Failures;

/** A request that this servlet sends, and who is told of its final response. */
final class Exchange {
    private static final Logger LOG = Logger.getLogger(Exchange.class.getName());

    interface Draft {
        SipServletRequest create() throws ServletException;
    }

    private final Consumer<SipServletResponse> answered;

    private Exchange(Consumer<SipServletResponse> answered) {
        this.answered = answered;
    }

    /** Exactly one of the two callbacks runs. */
    static void send(Draft draft, Consumer<SipServletResponse> answered, Runnable notSent) {
        try {
            SipServletRequest request = draft.create();
            request.setAttribute(Exchange.class.getName(), new Exchange(answered));
            request.send();
        } catch (ServletException | IOException | RuntimeException e) {
            LOG.warning("A subscription's request was not sent: " + Failures.kind(e));
            notSent.run();
        }
    }

    static void complete(SipServletResponse response) {
        if (response.getStatus() >= SipServletResponse.SC_OK
                && response.getRequest().getAttribute(Exchange.class.getName()) instanceof Exchange exchange) {
            exchange.answered.accept(response);
        }
    }
}
