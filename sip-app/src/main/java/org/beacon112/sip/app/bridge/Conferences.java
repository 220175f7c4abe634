package org.beacon112.sip.app.bridge;

import static java.util.concurrent.CompletableFuture.completedFuture;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import javax.servlet.sip.SipServletRequest;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.events.AbandonedCalls;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.settings.NodeRole;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.container.UserAgent;

/** The node's bridge, for the servlets. Any thread may call it. */
@ApplicationScoped
public class Conferences {
    /** How long a stopping node waits for the responses to its BYEs. */
    private static final long FAREWELL_MILLIS = 1000;

    @Inject
    private NodeSurroundings node;

    @Inject
    private AbandonedCalls abandonedCalls;

    @Inject
    private Metrics metrics;

    @EJB
    private Psap psap;

    @SuppressWarnings("NullAway.Init") // by start
    private volatile Foci foci;

    @SuppressWarnings("NullAway.Init") // by start
    private volatile UserAgent agent;

    /** Whether an initial request is for the factory or a conference, or replaces one of a conference's dialogs. */
    public boolean isFor(SipServletRequest request) {
        if (!NodeRole.PSAP.isOn(node.settings()) && !NodeRole.BRIDGE.isOn(node.settings())) {
            return false;
        }
        String target = request.getRequestURI().toString();
        return Foci.isConference(target)
                || (Foci.isFactory(target) && !Requests.isFromBorder(request))
                || (request.getMethod().equals("INVITE")
                        && foci.replacedBy(Requests.headers(request)).isPresent());
    }

    /** Lets an emergency call ring at its PSAP. False where {@link Receipt#refusing} applies. */
    public boolean ring(SipServletRequest invite, EmergencyRequest emergency, Decision decision) {
        SeatControl control = new SeatControl(new Focus(foci, decision.destination()));
        Optional<CallLeg.Events> conversation = psap.ring(emergency, decision, control);
        conversation.ifPresent(events -> {
            Instant arrivedAt = Instant.now();
            String text = invite.toString();
            events.received(
                    emergency,
                    EmergencyCall.begin(
                            control.seat,
                            agent.take(invite, node.loop()),
                            () -> abandonedCalls.report(
                                    decision.destination(), new AbandonedCall(text, arrivedAt, Instant.now()))));
        });
        return conversation.isPresent();
    }

    void start(UserAgent userAgent) {
        agent = userAgent;
        node.connect(userAgent);
        foci = new Foci(node);
        psap.calls().connect((psapId, target, path, profile) -> Callback.of(foci, psapId, target, path, profile));
        metrics.gauge(
                "bridge.conferences",
                "Calls and conferences on the bridge",
                () -> foci.list().size());
    }

    void take(SipServletRequest request, boolean trusted) {
        UserAgent.Taken taken = agent.take(request, node.loop());
        node.loop().execute(() -> new Arrivals(foci).take(taken, trusted));
    }

    /** Ends every call, so that no caller talks to a node that is gone. */
    void hangUp() {
        psap.calls().connect(null);
        completedFuture(foci)
                .thenComposeAsync(Foci::endAll, node.loop())
                .exceptionally(failure -> null)
                .completeOnTimeout(null, FAREWELL_MILLIS, TimeUnit.MILLISECONDS)
                .join();
    }
}
