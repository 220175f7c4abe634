package org.beacon112.ejb.upkeep;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Event;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.json.Json;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Newsfeed;
import org.beacon112.ejb.directory.Refused;
import org.beacon112.ejb.node.Secret;
import org.beacon112.ejb.outage.Outages;
import org.beacon112.ejb.recording.Recordings;
import org.beacon112.persistence.Durability;
import org.beacon112.persistence.erasure.CallerSearch;
import org.beacon112.persistence.erasure.CallerStore;
import org.beacon112.persistence.erasure.Traces;
import org.beacon112.protocol.held.Identities;
import org.beacon112.protocol.held.Identity;
import org.jspecify.annotations.Nullable;

/** Erases all that this node holds of one caller. An emergency that may still go on is never erased. */
@ApplicationScoped
public class Erasures {
    /** A closed chat takes late messages for ten minutes, and its last SIP messages are stored within two more. */
    private static final Duration QUIET = Duration.ofMinutes(12);

    /**
     * Fired after an erasure, for those who remember callers.
     *
     * @param devices the caller, and the other keys at the LIS whose locations have changed
     */
    public record Erased(Identity caller, Set<String> devices) {}

    /**
     * @param reference stands for the caller in the logs, and is the same each time
     * @param recordings the conversations that have one
     * @param obstacle a sentence, while the caller cannot be erased
     */
    public record Extent(
            String reference,
            Traces traces,
            List<UUID> recordings,
            @Nullable String obstacle) {}

    @Inject
    private Identities identities;

    @Inject
    private CallerStore store;

    @Inject
    private Recordings recordings;

    @Inject
    private Durability durability;

    @Inject
    private Secret secret;

    @Inject
    private Outages outages;

    @Inject
    private Event<Erased> erased;

    private final Newsfeed<Erased> feed = new Newsfeed<>(Erased.class);

    @PostConstruct
    void start() {
        feed.subscribe(erased::fire);
    }

    void join(@Observes Cluster.Joining cluster) {
        feed.join(cluster.peers());
    }

    /** @param typed a number, a SIP address, or a device's identity such as {@code imei:…} */
    public Identity caller(String typed) {
        return identities
                .ofParameter(typed.strip())
                .orElseThrow(() -> new Refused(
                        Refused.Reason.INVALID,
                        "That names no one caller. Give a whole telephone number, an address such as"
                                + " sip:name@app.example, or imei: and its digits."));
    }

    public String reference(Identity caller) {
        return "caller:" + secret.derive("erased caller", caller.key());
    }

    /** What {@link #erase} would take. */
    public Extent survey(Identity caller) {
        // Before the search, which would miss what is replayed during it.
        boolean caughtUp = outages.isCaughtUp();
        Traces traces = store.find(new CallerSearch(identities, caller));
        return new Extent(
                reference(caller),
                traces,
                traces.conversationIds().stream().filter(recordings::exists).toList(),
                caughtUp
                        ? obstacle(traces).orElse(null)
                        : "The spool has records that are not in the database yet. Try again after their replay.");
    }

    /** Durable when it returns. After a failure it may be repeated. */
    public synchronized Extent erase(Identity caller) {
        Extent extent = survey(caller);
        if (extent.obstacle() != null) {
            throw new Refused(Refused.Reason.CONFLICT, extent.obstacle());
        }
        // The files first, since only the rows lead to them.
        for (UUID conversation : extent.recordings()) {
            try {
                recordings.erase(conversation);
            } catch (IOException e) {
                throw new Refused(
                        Refused.Reason.CONFLICT,
                        "The recording " + conversation + " cannot be erased, so the database is as it was. Check the"
                                + " rights on " + recordings.directory() + ", and try again.");
            }
        }
        eraseSetAside(caller, extent.traces());
        store.erase(new CallerSearch(identities, caller), extent.traces(), extent.reference());
        feed.publish(new Erased(
                caller,
                Stream.concat(
                                Stream.of(caller.key()),
                                extent.traces().locations().stream().map(Traces.Location::device))
                        .collect(Collectors.toSet())));
        durability.sync();
        return extent;
    }

    private void eraseSetAside(Identity caller, Traces traces) {
        List<String> names = Stream.of(
                        Stream.of(caller.key()),
                        traces.locations().stream().map(Traces.Location::device),
                        traces.conversationIds().stream().map(UUID::toString),
                        traces.rows().map(Traces.Row::callId))
                .flatMap(some -> some)
                .map(name -> Json.createValue(name).toString())
                .toList();
        try {
            outages.setAside().erase(record -> names.stream().anyMatch(record::contains));
        } catch (IOException e) {
            throw new Refused(
                    Refused.Reason.CONFLICT,
                    "The records in " + outages.setAside().directory() + " cannot be erased, so the database is as it"
                            + " was. Check the rights on it, and try again.");
        }
    }

    private static Optional<String> obstacle(Traces traces) {
        if (traces.rows().anyMatch(row -> row.endedAt() == null)) {
            return Optional.of("This caller has a conversation that is still open.");
        }
        return traces.rows()
                .flatMap(row -> Stream.ofNullable(row.endedAt()))
                .max(Comparator.naturalOrder())
                .map(last -> last.plus(QUIET).plusSeconds(1).truncatedTo(ChronoUnit.SECONDS))
                .filter(Instant.now()::isBefore)
                .map(time -> "This caller was in touch within the last " + QUIET.toMinutes()
                        + " minutes, and late messages may still come. Try again from " + time + ".");
    }
}
