package org.beacon112.ejb.events;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.beacon112.ejb.lis.Located;
import org.beacon112.ejb.lis.Locator;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.Subscribe;

/** Finds the device that a presence SUBSCRIBE names: by one of our location URIs, or by its identity. */
@ApplicationScoped
class PresenceFeeds {
    private static final Duration DEADLINE = Duration.ofSeconds(5);
    /** No telephone number or user name looks like a location URI's token. */
    private static final Pattern REFERENCE = Pattern.compile("(?i)(?:sips?|pres):[\\w-]{64,}@.*");

    @Inject
    private Locator locator;

    @Inject
    private Timers timers;

    Feed of(Subscribe request, NotifierLink.Peer peer) throws EventException {
        String uri = request.target().matches("(?i)tel:.*|.*@.*") ? request.target() : request.to();
        boolean reference = REFERENCE.matcher(uri).matches();
        if (reference && locator.expiry(uri).isEmpty()) {
            throw new EventException(404, "The location URI is unknown or has expired");
        }
        String reader = "SUBSCRIBE from " + peer;
        return new PresenceFeed(
                new PresenceFeed.Source() {
                    @Override
                    public CompletableFuture<Located> read() {
                        return reference
                                ? locator.byReference(uri, reader, DEADLINE)
                                : locator.byIdentity(List.of(uri), reader, DEADLINE);
                    }

                    @Override
                    public Runnable watch(Consumer<Located> updates) {
                        return locator.watch(List.of(uri), reader, updates)::close;
                    }

                    @Override
                    public Optional<Duration> lifetime() {
                        return reference
                                ? Optional.of(locator.expiry(uri)
                                        .map(end -> Pace.longer(Duration.between(Instant.now(), end), Duration.ZERO))
                                        .orElse(Duration.ZERO))
                                : Optional.empty();
                    }
                },
                timers);
    }
}
