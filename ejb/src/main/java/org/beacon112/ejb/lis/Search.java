package org.beacon112.ejb.lis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeoutException;
import java.util.logging.Logger;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.fetch.FetchException;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.outage.DatabaseDownException;
import org.beacon112.protocol.held.HeldError;
import org.beacon112.protocol.held.HeldException;
import org.beacon112.protocol.held.Identity;
import org.beacon112.protocol.held.Presence;
import org.beacon112.settings.LisKeys;
import org.jspecify.annotations.Nullable;

/** Looks for a device here and at the server that is responsible for it, both at once. A look-up never fails. */
final class Search {
    private static final Logger LOG = Logger.getLogger(Search.class.getName());

    private record Here(
            @Nullable Identity device,
            List<Report> reports,
            @Nullable HeldException failure) {}

    private final Locations locations;
    private final References references;
    private final Forwarding forwarding;
    private final Executor threads;
    private final InstantSource clock;

    Search(Locations locations, References references, Forwarding forwarding, Executor threads, InstantSource clock) {
        this.locations = locations;
        this.references = references;
        this.forwarding = forwarding;
        this.threads = threads;
        this.clock = clock;
    }

    /** The first of the identities that is known here counts. */
    CompletableFuture<Finding> byIdentity(List<Identity> devices, Query query) {
        Identity first = devices.isEmpty() ? null : devices.get(0);
        CompletableFuture<Here> here = here(devices, first, query.deadline());
        if (!here.isDone()) {
            // The querier's next steps must hold up neither a reader of the database nor the timer.
            here = query.deadline().limit(here).whenCompleteAsync((found, failure) -> {}, threads);
        }
        return join(
                here.exceptionally(failure -> new Here(first, List.of(), explain(failure))),
                forwarding.ask(devices, query),
                query.deadline());
    }

    CompletableFuture<Finding> byReference(String uri, Query query) {
        Optional<References.Reference> own = references.resolve(uri);
        if (own.isPresent()) {
            return byIdentity(List.of(own.get().device()), query.withoutRequest());
        }
        if (references.isOwn(uri)) {
            return completedFuture(Finding.here(null, Presence.NONE));
        }
        Optional<Forwarding.Asked> asked = forwarding.dereference(uri, query);
        HeldException refusal = asked.isPresent()
                ? null
                : new HeldException(
                        HeldError.LOCATION_UNKNOWN,
                        "the location URI is not of this LIS, nor of a host that is listed in "
                                + LisKeys.FETCH_HOSTS.name());
        return join(completedFuture(new Here(null, List.of(), refusal)), asked, query.deadline());
    }

    /** Completes once the locations are durable, or fails with a {@link HeldException}. */
    CompletableFuture<Void> store(List<Identity> devices, Presence presence, String by, Deadline deadline) {
        return deadline.limit(locations.put(devices, presence, by))
                .whenCompleteAsync((stored, failure) -> {}, threads)
                .exceptionallyCompose(failure -> CompletableFuture.failedFuture(explain(failure)));
    }

    /** Any failure as the HELD error that it calls for. */
    static HeldException explain(Throwable failure) {
        Throwable cause = FetchException.unwrap(failure);
        if (cause instanceof HeldException held) {
            return held;
        }
        if (cause instanceof FetchException fetch) {
            return new HeldException(
                    fetch.isTimeout() ? HeldError.TIMEOUT : HeldError.GENERAL_LIS_ERROR,
                    String.valueOf(fetch.getMessage()));
        }
        if (cause instanceof TimeoutException) {
            return new HeldException(HeldError.TIMEOUT, "the LIS's database did not answer in time");
        }
        if (cause instanceof DatabaseDownException) {
            return new HeldException(HeldError.GENERAL_LIS_ERROR, "the LIS's database is away");
        }
        LOG.severe("The LIS failed: " + Failures.kind(cause));
        return new HeldException(HeldError.GENERAL_LIS_ERROR, "the LIS failed; its log has the cause");
    }

    private CompletableFuture<Here> here(List<Identity> rest, @Nullable Identity first, Deadline deadline) {
        if (rest.isEmpty()) {
            return completedFuture(new Here(first, List.of(), null));
        }
        return locations
                .of(rest.get(0), deadline)
                .thenCompose(reports -> reports.isEmpty()
                        ? here(rest.subList(1, rest.size()), first, deadline)
                        : completedFuture(new Here(rest.get(0), reports, null)));
    }

    private CompletableFuture<Finding> join(
            CompletableFuture<Here> here, Optional<Forwarding.Asked> asked, Deadline deadline) {
        if (asked.isEmpty()) {
            return here.thenApply(found -> finding(found, null, null, null));
        }
        String server = asked.get().server();
        // What is known here must not reach the querier too late because the other server is silent.
        return here.thenCompose(found -> deadline.share(found.reports().isEmpty() ? 1 : 2)
                .limit(asked.get().answer())
                .handleAsync(
                        (answer, failure) -> failure == null
                                ? finding(found, server, answer.orElse(null), null)
                                : finding(
                                        found,
                                        server,
                                        null,
                                        explain(
                                                FetchException.unwrap(failure) instanceof HeldException held
                                                        ? held
                                                        : FetchException.of(server, failure))),
                        threads));
    }

    /** One side's failure counts only if the other has nothing. */
    private Finding finding(
            Here here,
            @Nullable String server,
            Forwarding.@Nullable Answer answer,
            @Nullable HeldException outsideFailure) {
        List<Report> reports = new ArrayList<>(here.reports());
        if (answer != null) {
            reports.addAll(Report.of(answer.presence(), clock.instant()));
        }
        HeldException failure = outsideFailure == null ? here.failure() : outsideFailure;
        return new Finding(
                here.device(),
                Report.ranked(reports),
                server,
                here.reports().isEmpty() ? answer : null,
                reports.isEmpty() && answer == null ? failure : null);
    }
}
