package org.beacon112.ejb.lis;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.protocol.held.Identities;
import org.beacon112.protocol.held.Identity;

/**
 * Finds callers for the elements of this node: at its own LIS, or at the server that the settings name. No method
 * blocks. A result is complete on return where memory answers; a failure is a {@link HeldException} that may be logged.
 * The reader is a name for the audit, such as {@code esrp}.
 */
public final class Locator {
    private static final int MAX_IDENTITIES = 8;

    /** Ends a watch. */
    public interface Watch extends AutoCloseable {
        @Override
        void close();
    }

    private final Identities identities;
    private final References references;
    private final Search search;
    private final Watchers watchers;
    private final Audit audit;

    Locator(Identities identities, References references, Search search, Watchers watchers, Audit audit) {
        this.identities = identities;
        this.references = references;
        this.search = search;
        this.watchers = watchers;
        this.audit = audit;
    }

    /** Our own location URIs are resolved in process, others only at hosts that the settings list. */
    public CompletableFuture<Located> byReference(String uri, String reader, Duration deadline) {
        return completedFuture(query(reader, deadline))
                .thenCompose(query -> search.byReference(uri.strip(), query))
                .thenApply(finding -> disclose(reader, Audit.REFERENCE, finding));
    }

    /** @param uris the caller's, in any spelling; the first that is known counts */
    public CompletableFuture<Located> byIdentity(List<String> uris, String reader, Duration deadline) {
        return completedFuture(query(reader, deadline))
                .thenCompose(query -> search.byIdentity(devices(uris), query))
                // Most calls ask in vain, which discloses nothing.
                .thenApply(finding -> finding.presence().isEmpty() && finding.server() == null
                        ? finding.located()
                        : disclose(reader, Audit.IDENTITY, finding));
    }

    /**
     * Hears of every update that this node's LIS stores for a caller, with all that it then knows.
     *
     * @param uris identities, and location URIs, of which ours count until they expire
     * @param listener must not block
     */
    public Watch watch(List<String> uris, String reader, Consumer<Located> listener) {
        Map<String, BooleanSupplier> valid = new HashMap<>();
        for (String uri : uris.stream().limit(2 * MAX_IDENTITIES).toList()) {
            if (references.isOwn(uri)) {
                references
                        .resolve(uri)
                        .ifPresent(reference -> valid.putIfAbsent(
                                reference.device().key(), () -> expiry(uri).isPresent()));
            } else {
                identities.ofUri(uri).ifPresent(device -> valid.put(device.key(), () -> true));
            }
        }
        List<Runnable> removals = new ArrayList<>();
        valid.forEach((device, isValid) -> removals.add(watchers.add(device, presence -> {
            if (isValid.getAsBoolean()) {
                listener.accept(disclose(reader, Audit.WATCH, Finding.here(Identity.ofKey(device), presence)));
            }
        })));
        return () -> removals.forEach(Runnable::run);
    }

    /** Empty unless the URI is a location URI of this node that has not expired. */
    public Optional<Instant> expiry(String uri) {
        return references.resolve(uri).map(References.Reference::expires);
    }

    private List<Identity> devices(List<String> uris) {
        Set<String> seen = new HashSet<>();
        return uris.stream()
                .limit(MAX_IDENTITIES)
                .flatMap(uri -> identities.ofUri(uri).stream())
                .filter(device -> seen.add(device.key()))
                .toList();
    }

    private Located disclose(String reader, String askedBy, Finding finding) {
        audit.record(Reader.inProcess(reader), askedBy, finding);
        return finding.located();
    }

    private static Query query(String reader, Duration deadline) {
        return new Query(Reader.inProcess(reader), Deadline.in(deadline), null);
    }
}
