package org.beacon112.ejb.psap;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.settings.Keys;

/** Whether a PSAP takes another conversation: its queue must have room, and a source may not test too often. */
final class Admission {
    /** The ESRP refuses at the limit, but its event loops can race for the last place. */
    static final int SLACK = 16;

    private static final int MAX_TEST_SOURCES = 100_000;

    private final LocalPsaps psaps;
    private final Supplier<Tenancy> tenancy;
    private final Map<String, AtomicInteger> waiting = new ConcurrentHashMap<>();

    /** The Call Identifier of each source's last test. */
    private final Cache<String, String> recentTests;

    Admission(ChatContext context) {
        psaps = context.psaps();
        tenancy = context.tenancy();
        recentTests = Caffeine.newBuilder()
                .maximumSize(MAX_TEST_SOURCES)
                .expireAfterWrite(context.settings().get(Keys.TEST_INTERVAL))
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(context.clock().millis()))
                .executor(Runnable::run)
                .build();
    }

    int waiting(String psap) {
        return queue(psap).get() + tenancy.get().waitingElsewhere(psap);
    }

    boolean hasRoom(String psap) {
        return waiting(psap) < psaps.get(psap).queueLimit();
    }

    /** @param isHeld whether a conversation has the request's Call Identifier */
    boolean admits(EmergencyRequest request, String psap, BooleanSupplier isHeld) {
        if (!request.isTest()) {
            return waiting(psap) < psaps.get(psap).queueLimit() + SLACK;
        }
        String source = Identifier.SOURCE
                .find(request.callInfos())
                .orElse(request.caller().party());
        String last = recentTests.asMap().putIfAbsent(source, request.callId());
        // The same test again is due only where its first attempt was not stored.
        return last == null || (last.equals(request.callId()) && !isHeld.getAsBoolean());
    }

    /** Counts the conversation if it waits; the result takes it out again. */
    Runnable enqueue(Conversation conversation) {
        if (!isQueued(conversation)) {
            return () -> {};
        }
        AtomicInteger queue = queue(conversation.origin().psap());
        queue.incrementAndGet();
        return queue::decrementAndGet;
    }

    static boolean isQueued(Conversation conversation) {
        return conversation.state() == Conversation.State.WAITING
                && !conversation.origin().test();
    }

    private AtomicInteger queue(String psap) {
        return waiting.computeIfAbsent(psap, id -> new AtomicInteger());
    }
}
