package org.beacon112.sip.app.events;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.events.Notifier;
import org.beacon112.ejb.events.NotifierLink;
import org.beacon112.ejb.events.NotifierLink.Reply;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.Rates;
import org.beacon112.protocol.event.Subscribe;
import org.beacon112.protocol.event.SubscriptionState;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.container.Messages;
import org.beacon112.sip.container.SubscriptionDialog;
import org.jspecify.annotations.Nullable;

/** Takes SUBSCRIBE, and sends NOTIFY. */
final class NotifierDialogs {
    private static final String RETRY_SECONDS = "30";

    private final Map<String, Link> byId = new ConcurrentHashMap<>();
    private final SipFactory factory;
    private final Notifier notifier;

    NotifierDialogs(SipFactory factory, Notifier notifier) {
        this.factory = factory;
        this.notifier = notifier;
    }

    void subscribe(SipServletRequest request, NotifierLink.Peer peer) throws IOException {
        try {
            Subscribe subscribe = Subscribe.read(
                    request.getRequestURI().toString(),
                    Requests.headers(request),
                    requireNonNullElse(request.getRawContent(), new byte[0]));
            Optional<String> id = SubscriptionDialog.idOf(request);
            if (id.isEmpty()) {
                Link link = new Link(subscribe);
                notifier.subscribe(subscribe, peer, link, new Answering(request, link::open));
                return;
            }
            Link link = byId.get(id.get());
            if (link == null) {
                throw new EventException(SipServletResponse.SC_CALL_LEG_DONE, "There is no such subscription");
            }
            EventsServlet.receive(requireNonNull(link.dialog), request);
            notifier.refresh(subscribe, peer, link, new Answering(request, response -> {}));
        } catch (EventException e) {
            refusal(request, e).send();
        }
    }

    private SipServletResponse refusal(SipServletRequest request, EventException cause) {
        SipServletResponse response = EventsServlet.refusal(request, cause);
        switch (cause.status()) {
            case SipServletResponse.SC_BAD_EVENT ->
                response.setHeader(
                        "Allow-Events",
                        notifier.packages().stream().map(EventPackage::token).collect(Collectors.joining(", ")));
            case SipServletResponse.SC_UNSUPPORTED_MEDIA_TYPE -> response.setHeader("Accept", Subscribe.FILTER_TYPE);
            case SipServletResponse.SC_SERVICE_UNAVAILABLE -> response.setHeader("Retry-After", RETRY_SECONDS);
            default -> {}
        }
        return response;
    }

    private final class Answering implements Reply {
        private final SipServletRequest request;
        private final Consumer<SipServletResponse> accepting;

        Answering(SipServletRequest request, Consumer<SipServletResponse> accepting) {
            this.request = request;
            this.accepting = accepting;
        }

        @Override
        public void accept(Duration expires) {
            Responses.sendLate(() -> {
                SipServletResponse response = request.createResponse(SipServletResponse.SC_OK);
                response.setHeader("Expires", Long.toString(expires.toSeconds()));
                accepting.accept(response);
                return response;
            });
        }

        @Override
        public void refuse(EventException cause) {
            Responses.sendLate(() -> refusal(request, cause));
        }
    }

    private final class Link implements NotifierLink {
        private final EventPackage kind;
        private final String event;

        private volatile @Nullable SubscriptionDialog dialog;

        Link(Subscribe subscribe) {
            kind = subscribe.kind();
            event = kind.token() + (subscribe.eventId() == null ? "" : ";id=" + subscribe.eventId());
        }

        private void open(SipServletResponse accepting) {
            SubscriptionDialog opened = new SubscriptionDialog(factory, EventsServlet.NAME, accepting);
            dialog = opened;
            byId.put(opened.id(), this);
        }

        @Override
        public void send(SubscriptionState state, byte[] body, Consumer<Answer> answer) {
            Exchange.send(
                    () -> {
                        SipServletRequest notify = requireNonNull(dialog).createRequest("NOTIFY");
                        notify.setHeader("Event", event);
                        notify.setHeader(SubscriptionState.HEADER, state.toString());
                        if (body.length > 0) {
                            Messages.setBody(notify, body, kind.mediaType());
                        }
                        return notify;
                    },
                    response -> answer.accept(new Answer(response.getStatus(), rates(response))),
                    () -> answer.accept(new Answer(SipServletResponse.SC_SERVICE_UNAVAILABLE, null)));
        }

        @Override
        public void close() {
            SubscriptionDialog opened = dialog;
            if (opened != null) {
                byId.remove(opened.id());
            }
        }
    }

    /** Some subscribers echo a bare Event header, and mean no change by it. */
    private static @Nullable Rates rates(SipServletResponse response) {
        try {
            Rates rates = Rates.read(
                    HeaderValue.parse(Requests.headers(response).first("Event").orElse("")));
            return rates.equals(Rates.NONE) ? null : rates;
        } catch (EventException e) {
            return null;
        }
    }
}
