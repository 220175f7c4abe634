package org.beacon112.sip.app.events;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.events.SubscriberLink;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.Rates;
import org.beacon112.protocol.event.SubscriptionState;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.container.Flows;
import org.beacon112.sip.container.Messages;
import org.beacon112.sip.container.SubscriptionDialog;

/** Sends SUBSCRIBE and a dequeuer's REGISTER, and takes NOTIFY. */
final class SubscriberDialogs implements SubscriberLink {
    private static final Answer NOT_SENT = new Answer(SipServletResponse.SC_SERVICE_UNAVAILABLE, null);
    private static final double HIGHEST_PREFERENCE = 5;

    private final Map<String, Link> byId = new ConcurrentHashMap<>();
    private final SipFactory factory;
    private final String from;

    SubscriberDialogs(SipFactory factory, String from) {
        this.factory = factory;
        this.from = from;
    }

    @Override
    public Dialog open(String uri, EventPackage kind, Rates rates, Listener listener) {
        Link link = new Link(
                new SubscriptionDialog(factory, EventsServlet.NAME, Zone.INNER, from, uri), kind, rates, listener);
        byId.put(link.dialog.id(), link);
        return link;
    }

    void notified(SipServletRequest request) throws IOException {
        try {
            Link link = SubscriptionDialog.idOf(request)
                    .map(byId::get)
                    .orElseThrow(() ->
                            new EventException(SipServletResponse.SC_CALL_LEG_DONE, "There is no such subscription"));
            Headers headers = Requests.headers(request);
            if (!HeaderValue.parse(headers.first("Event").orElse("")).value().equalsIgnoreCase(link.kind.token())) {
                throw new EventException(
                        SipServletResponse.SC_BAD_EVENT, "The subscription is to " + link.kind.token());
            }
            EventsServlet.receive(link.dialog, request);
            link.listener.notified(
                    SubscriptionState.parse(
                            headers.first(SubscriptionState.HEADER).orElse("")),
                    requireNonNullElse(request.getRawContent(), new byte[0]));
            request.createResponse(SipServletResponse.SC_OK).send();
        } catch (EventException e) {
            EventsServlet.refusal(request, e).send();
        }
    }

    /** To names the queue, and the preference is the Contact's q. */
    @Override
    public void register(String queue, String contact, int preference, Duration expires, Consumer<Answer> answer) {
        Exchange.send(
                () -> {
                    SipServletRequest request = factory.createRequest(
                            factory.createApplicationSession(), "REGISTER", "<" + contact + ">", "<" + queue + ">");
                    request.getSession().setHandler(EventsServlet.NAME);
                    request.setRequestURI(factory.createURI(queue.replaceFirst(":[^@]*@", ":")));
                    request.setHeader("Contact", "<" + contact + ">;q=" + preference / HIGHEST_PREFERENCE);
                    request.setHeader("Expires", Long.toString(expires.toSeconds()));
                    Flows.sendFrom(request, Zone.INNER);
                    return request;
                },
                response -> answer.accept(HeaderValue.list(Messages.headerValues(response, "Contact")).stream()
                        .filter(bound -> SipAddress.parse(bound.uri()).equals(SipAddress.parse(contact)))
                        .flatMap(bound -> bound.parameter("expires").flatMap(SubscriptionState::seconds).stream())
                        .findFirst()
                        .map(granted -> new Answer(response.getStatus(), granted))
                        .orElseGet(() -> answer(response))),
                () -> answer.accept(NOT_SENT));
    }

    private static Answer answer(SipServletResponse response) {
        String header = response.getStatus() == SipServletResponse.SC_INTERVAL_TOO_BRIEF ? "Min-Expires" : "Expires";
        return new Answer(
                response.getStatus(),
                Requests.headers(response)
                        .first(header)
                        .flatMap(SubscriptionState::seconds)
                        .orElse(null));
    }

    private final class Link implements Dialog {
        private final SubscriptionDialog dialog;
        private final EventPackage kind;
        private final Rates rates;
        private final Listener listener;

        Link(SubscriptionDialog dialog, EventPackage kind, Rates rates, Listener listener) {
            this.dialog = dialog;
            this.kind = kind;
            this.rates = rates;
            this.listener = listener;
        }

        @Override
        public void subscribe(Duration expires, Consumer<Answer> answer) {
            Exchange.send(
                    () -> {
                        SipServletRequest request = dialog.createRequest("SUBSCRIBE");
                        request.setHeader("Event", kind.token() + rates.parameters());
                        request.setHeader("Accept", kind.mediaType());
                        request.setHeader("Expires", Long.toString(expires.toSeconds()));
                        return request;
                    },
                    response -> {
                        if (response.getStatus() < SipServletResponse.SC_MULTIPLE_CHOICES) {
                            dialog.receive(response);
                        }
                        answer.accept(answer(response));
                    },
                    () -> answer.accept(NOT_SENT));
        }

        @Override
        public void close() {
            byId.remove(dialog.id());
        }
    }
}
