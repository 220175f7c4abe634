package org.beacon112.sip.container;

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
            Load load) {}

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

    /** Sees every message to the zone as it is written. The container's own copy does not change. */
    void leaving(HeaderLines message);
}
