package org.beacon112.ejb.esrp;

import java.util.List;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.protocol.sip.HistoryInfo;
import org.beacon112.protocol.sip.RequestTarget;

/** Turns a chosen destination into a route, and keeps the record of it. Bookkeeping that fails costs no request. */
final class Attempts {
    private static final Logger LOG = Logger.getLogger(Attempts.class.getName());

    @FunctionalInterface
    interface Log {
        void add(EmergencyRequest request, Decision decision, String nextHop, boolean chat);
    }

    private final RelayedChats relayed;
    private final Log log;
    private final List<String> withoutUrn;

    Attempts(RelayedChats relayed, Log log, List<String> withoutUrn) {
        this.relayed = relayed;
        this.log = log;
        this.withoutUrn = withoutUrn;
    }

    /** @param taker the local PSAP's id or the URI that the request is in fact sent to */
    void record(EmergencyRequest request, Decision decision, String taker) {
        try {
            boolean chat = request.isMessage()
                    && (!Decision.isLocal(taker)
                            || relayed.find(request.callId()).isPresent());
            if (chat) {
                relayed.routed(request.callId(), request.caller(), taker);
            }
            log.add(request, decision, taker, chat);
        } catch (RuntimeException e) {
            LOG.severe("The route of " + request.callId() + " was not recorded: " + Failures.kind(e));
        }
    }

    /** The next hop has not taken the request, so no later message follows it there. */
    void withdraw(EmergencyRequest request) {
        if (request.isMessage()) {
            relayed.forget(request.callId(), request.caller());
        }
    }

    String requestUri(String target, String nextHop) {
        return RequestTarget.of(target, nextHop, withoutUrn);
    }

    /** To a local PSAP or a URI, past every queue, with nothing to fall back on. */
    Route direct(EmergencyRequest request, Decision decision, List<HistoryInfo.Passed> passed) {
        String destination = decision.destination();
        record(request, decision, destination);
        return decision.isLocal()
                ? new Route.ToPsap(decision)
                : new Route.ToNextHop(destination, requestUri(request.target(), destination), false, passed, null);
    }
}
