package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.beacon112.ejb.cluster.Shared;
import org.beacon112.ejb.cluster.SharedState;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Identifier;

/** The Call Identifier under which each caller's plain MESSAGEs currently travel (TS 103 479, 6.7). */
final class PageChats {
    private static final int CAPACITY = 100_000;
    private static final String MARK = "page";
    private static final String PREFIX = Identifier.CALL.urn(MARK, "").replaceFirst(":$", "");

    private record Last(String callId, Instant at) {}

    private final Cache<String, Last> bySender;
    private final Duration time;
    private final InstantSource clock;
    private final UnaryOperator<String> unguessable;
    private final String domain;
    private volatile Shared<Last> shared = Shared.nowhere();

    /** @param unguessable gives at least 20 letters and digits for a text */
    PageChats(Duration time, InstantSource clock, UnaryOperator<String> unguessable, String domain) {
        this.time = time;
        this.clock = clock;
        this.unguessable = unguessable;
        this.domain = domain;
        bySender = Caffeine.newBuilder()
                .maximumSize(CAPACITY)
                .expireAfterWrite(time)
                .executor(Runnable::run)
                .build();
    }

    static boolean isPageMode(String callId) {
        return callId.startsWith(PREFIX);
    }

    /** Where no provider vouches for a name, anyone could write it, so the address counts too. */
    static String sender(Caller caller) {
        return requireNonNullElse(caller.path().provider(), caller.path().address()) + " " + caller.party();
    }

    /** Empty for an anonymous caller, who cannot be told from the next. Changes nothing. */
    Optional<String> callId(Caller caller) {
        if (PageMode.isAnonymous(caller.party())) {
            return Optional.empty();
        }
        Instant now = clock.instant();
        Last last = bySender.getIfPresent(sender(caller));
        if (last != null && now.isBefore(last.at().plus(time))) {
            return Optional.of(last.callId());
        }
        // Derived, so that two first messages that arrive together get the same one.
        return Optional.of(Identifier.CALL.urn(
                MARK
                        + unguessable
                                .apply(sender(caller) + " " + now.getEpochSecond())
                                .substring(0, 20),
                domain));
    }

    void join(SharedState state) {
        shared = state.open("page", Last.class, (node, sender, last) -> keep(sender, last));
    }

    void heard(Caller caller, String callId, Instant at) {
        if (isPageMode(callId)) {
            keep(sender(caller), new Last(callId, at));
            shared.share(sender(caller), new Last(callId, at), time);
        }
    }

    private void keep(String sender, Last last) {
        bySender.asMap().merge(sender, last, (known, heard) -> known.at().isAfter(heard.at()) ? known : heard);
    }
}
