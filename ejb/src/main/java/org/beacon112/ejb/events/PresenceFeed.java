package org.beacon112.ejb.events;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.beacon112.ejb.lis.Located;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.LocationFilters;
import org.beacon112.protocol.event.Sighting;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.jspecify.annotations.Nullable;

/** A device's location (TS 103 479, 6.5.3; RFC 3856, 6447). While none is known, NOTIFYs have no body. */
final class PresenceFeed implements Feed {
    /** Another LIS tells us nothing unasked. */
    static final Duration POLL = Duration.ofSeconds(10);

    /** The LIS, for one target and one reader. It audits whatever it gives. */
    interface Source {
        CompletableFuture<Located> read();

        /** Returns what ends the updates. */
        Runnable watch(Consumer<Located> updates);

        /** Of a location URI. */
        Optional<Duration> lifetime();
    }

    private final Source source;
    private final Timers timers;
    private final Timer poll;

    private LocationFilters filters = LocationFilters.NONE;
    private Sighting current = Sighting.NONE;
    private Sighting sent = Sighting.NONE;
    private boolean news;
    private long updates;
    private @Nullable Runnable changed;
    private Runnable unwatch = () -> {};

    PresenceFeed(Source source, Timers timers) {
        this.source = source;
        this.timers = timers;
        poll = new Timer(timers);
    }

    @Override
    public void open(Runnable changed) {
        this.changed = changed;
        unwatch = source.watch(located -> timers.execute(() -> {
            updates++;
            see(located);
        }));
    }

    /** An update that overtakes the answer is the newer of the two. */
    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // a poll that fails sets the next one
    public CompletableFuture<Void> read() {
        long before = updates;
        return source.read()
                .whenCompleteAsync(
                        (located, failure) -> {
                            if (changed != null && (failure != null || located.outside())) {
                                poll.set(POLL, this::read);
                            }
                            if (failure == null && updates == before) {
                                see(located);
                            }
                        },
                        timers)
                .thenApply(located -> null);
    }

    @Override
    public void filter(XmlElement filterSet) throws EventException {
        filters = filters.with(filterSet);
    }

    @Override
    public Optional<Duration> lifetime() {
        return source.lifetime();
    }

    @Override
    public boolean hasNews() {
        return news;
    }

    @Override
    public byte[] take() {
        sent = current;
        news = false;
        Presence known = Presence.read(current.document());
        boolean geodetic = filters.allow("geodetic");
        Presence allowed = new Presence(
                known.geoprivs().stream()
                        .flatMap(geopriv -> geopriv.only(geodetic, filters.allow("civic")).stream())
                        .toList(),
                geodetic ? known.eCall() : null);
        return allowed.isEmpty()
                ? new byte[0]
                : allowed.write(current.document()
                        .find("presence")
                        .flatMap(presence -> presence.attribute("entity"))
                        .orElse("pres:anonymous@anonymous.invalid"));
    }

    @Override
    public void close() {
        changed = null;
        poll.cancel();
        unwatch.run();
    }

    private void see(Located located) {
        try {
            current = located.document().length == 0
                    ? Sighting.NONE
                    : new Sighting(located.locations(), XmlReader.read(located.document()));
        } catch (XmlException e) {
            return; // the last good one stands
        }
        // Another LIS may write the same locations anew each time.
        boolean differs = located.outside() ? !current.locations().equals(sent.locations()) : !current.equals(sent);
        news = differs && (news || filters.pass(sent, current));
        if (changed != null) {
            changed.run();
        }
    }
}
