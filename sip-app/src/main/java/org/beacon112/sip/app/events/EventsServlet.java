package org.beacon112.sip.app.events;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.events.Notifier;
import org.beacon112.ejb.events.NotifierLink;
import org.beacon112.ejb.events.OutsideQueues;
import org.beacon112.ejb.events.States;
import org.beacon112.ejb.events.Subscriber;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.settings.EventKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.InnerPeer;
import org.beacon112.sip.app.InnerPeers;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.container.SubscriptionDialog;

/** SUBSCRIBE and NOTIFY on the inner listeners (RFC 6665; TS 103 479, 6.3 and 6.5.3), as notifier and as subscriber. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class EventsServlet extends ElementServlet {
    public static final String NAME = "events";

    /** How long a stopping node waits for its farewells. */
    private static final long FAREWELL_MILLIS = 500;

    private static final Pattern UNFIT_FOR_WARNING = Pattern.compile("[^ !#-\\[\\]-~]");

    @Inject
    private Settings settings;

    @Inject
    private InnerPeers innerPeers;

    @Inject
    private Notifier notifier;

    @Inject
    private Subscriber subscriber;

    @Inject
    private States states;

    @Inject
    private OutsideQueues outsideQueues;

    @SuppressWarnings("NullAway.Init") // by init
    private NotifierDialogs notifying;

    @SuppressWarnings("NullAway.Init") // by init
    private SubscriberDialogs subscribing;

    public EventsServlet() {
        super(NAME);
    }

    @Override
    public void init() {
        notifying = new NotifierDialogs(factory(), notifier);
        subscribing = new SubscriberDialogs(factory(), "sip:events@" + settings.get(Keys.DOMAIN));
    }

    @Override
    public void connected() {
        for (EventPackage kind : List.of(
                EventPackage.QUEUE_STATE,
                EventPackage.ELEMENT_STATE,
                EventPackage.SERVICE_STATE,
                EventPackage.SECURITY_POSTURE)) {
            states.watch("settings", kind, Set.copyOf(settings.get(EventKeys.WATCH)));
        }
        subscriber.connect(subscribing);
        outsideQueues.start(subscribing);
    }

    @Override
    public void disconnecting() {
        subscriber.connect(null);
        CompletableFuture.allOf(notifier.stop(), outsideQueues.stop())
                .exceptionally(failure -> null)
                .completeOnTimeout(null, FAREWELL_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }

    @Override
    protected void doSubscribe(SipServletRequest request) throws IOException {
        Optional<InnerPeer> peer = innerPeers.of(request);
        if (peer.isPresent()) {
            notifying.subscribe(
                    request,
                    new NotifierLink.Peer(peer.get().address(), peer.get().names()));
        } else {
            Responses.refusal(request, SipServletResponse.SC_DECLINE, "Not an inner peer")
                    .send();
        }
    }

    /** From anyone who knows the dialog: we chose the notifier, and it need not be allowed to send us anything else. */
    @Override
    protected void doNotify(SipServletRequest request) throws IOException {
        subscribing.notified(request);
    }

    @Override
    protected void doResponse(SipServletResponse response) {
        Exchange.complete(response);
    }

    static void receive(SubscriptionDialog dialog, SipServletRequest request) throws EventException {
        int status = dialog.receive(request);
        if (status != SipServletResponse.SC_OK) {
            throw new EventException(
                    status,
                    status == SipServletResponse.SC_CALL_LEG_DONE
                            ? "The From tag is not the dialog's"
                            : "The CSeq is out of order");
        }
    }

    static SipServletResponse refusal(SipServletRequest request, EventException cause) {
        return Responses.refusal(
                request,
                cause.status(),
                UNFIT_FOR_WARNING.matcher(String.valueOf(cause.getMessage())).replaceAll("?"));
    }
}
