package org.beacon112.sip.container;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * Stands between a zone and the rest of the container. Towards such a zone the container also hides its other zones:
 * their Via and Record-Route entries are left out, and their parties' Contact becomes its own. Every method runs on an
 * event loop, and must not block.
 */
public interface Screen {
    /**
     * A request that is no retransmission, no ACK, and no CANCEL of a request in progress.
     *
     * @param headers as {@link Messages#headerValues} gives them
     * @param inDialog whether the container knows its dialog
     */
    record Arrival(
            String method,
            String target,
            Function<String, List<String>> headers,
            Supplier<byte[]> body,
            Flow flow,
            boolean inDialog,
            Load load,
            Lateness lateness) {
        public Arrival(
                String method,
                String target,
                Function<String, List<String>> headers,
                Supplier<byte[]> body,
                Flow flow,
                boolean inDialog,
                Load load) {
            this(method, target, headers, body, flow, inDialog, load, Lateness.NONE);
        }
    }

    /** How a request has fared among those of its socket. */
    enum Lateness {
        NONE,
        /** In time, but its socket brings more than can be served. */
        IN_BACKLOG,
        /** It has waited longer than the {@link #patience} there. Some must go for the rest to be in time. */
        TOO_LATE
    }

    /** What becomes of an arrival. */
    sealed interface Verdict {}

    /** @param note for the servlet, which reads it by {@link Messages#note} */
    record Pass(Object note) implements Verdict {}

    /** Answered without a transaction, so that a flood of them takes no memory. */
    record Refuse(int status, Map<String, String> headers) implements Verdict {}

    /** The host in the container's Via, Record-Route and Contact; if empty, as in the other zones. */
    Optional<String> publicHost();

    /**
     * Sees every message from the zone, before it is parsed.
     *
     * @param peerNames those that the sender has proved by a certificate
     */
    void arriving(HeaderLines message, Flow flow, Set<String> peerNames);

    Verdict admit(Arrival request);

    /** How long requests may keep waiting behind others of their socket. Without one, none is read ahead of its turn. */
    default Optional<Duration> patience() {
        return Optional.empty();
    }

    /**
     * Sees a request that a backlog leaves no time for, as it came. A refusal here costs a fraction of one by {@link
     * #admit}; without one, the request takes its usual way.
     */
    default Optional<Refuse> turnAway(HeaderLines request) {
        return Optional.empty();
    }

    /** Sees every message to the zone as it is written. The container's own copy does not change. */
    void leaving(HeaderLines message);
}
