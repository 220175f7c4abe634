package org.beacon112.ejb.psap;

import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.settings.Settings;

/**
 * What every chat of a node shares.
 *
 * @param journal completes when the change is durable
 * @param listener is told of each conversation that has changed
 */
record ChatContext(
        Settings settings,
        LocalPsaps psaps,
        InstantSource clock,
        Function<Change, CompletableFuture<Void>> journal,
        CallerLink link,
        RoomLink rooms,
        Lookups lookups,
        Moves moves,
        Consumer<Conversation> listener,
        Supplier<Tenancy> tenancy) {
    /** For a node that is alone. */
    ChatContext(
            Settings settings,
            LocalPsaps psaps,
            InstantSource clock,
            Function<Change, CompletableFuture<Void>> journal,
            CallerLink link,
            RoomLink rooms,
            Lookups lookups,
            Moves moves,
            Consumer<Conversation> listener) {
        this(settings, psaps, clock, journal, link, rooms, lookups, moves, listener, () -> Tenancy.ALONE);
    }

    Instant now() {
        // The databases keep no more.
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
    }
}
