package org.beacon112.ejb.bcf;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import jakarta.enterprise.context.ApplicationScoped;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.SipAddress;
import org.jspecify.annotations.Nullable;

/** The chats that the BCF must follow itself: those that it gave to an outside ESRP, or that a peer may answer. */
@ApplicationScoped
public class BorderChats {
    private static final int CAPACITY = 100_000;
    private static final int CALLERS_OF_ONE_IDENTIFIER = 8;
    private static final Duration IDLE = Duration.ofHours(12);

    /** @param esrp the outside ESRP that has taken it, once one has */
    public record Chat(
            Caller caller, ServiceUrn service, @Nullable String esrp) {}

    /** There are several where callers with different identities use one Call Identifier. */
    private final Cache<String, List<Chat>> byCallId = Caffeine.newBuilder()
            .maximumSize(CAPACITY)
            .expireAfterAccess(IDLE)
            .executor(Runnable::run)
            .build();

    public Optional<Chat> find(String callId, Caller caller) {
        return of(callId).stream().filter(chat -> chat.caller().mayBe(caller)).findFirst();
    }

    /** The caller that a PSAP's message is addressed to. */
    public Optional<Caller> addressed(String callId, String target) {
        String party = SipAddress.party(target);
        return of(callId).stream()
                .map(Chat::caller)
                .filter(caller -> Stream.of((caller.uri() + " " + requireNonNullElse(caller.identity(), caller.uri()))
                                .split(" ", -1))
                        .map(SipAddress::party)
                        .anyMatch(party::equals))
                .findFirst();
    }

    public Optional<Caller> onlyCaller(String callId) {
        List<Chat> chats = of(callId);
        return chats.size() == 1 ? Optional.of(chats.get(0).caller()) : Optional.empty();
    }

    /** Call before the message goes on, since the PSAP's greeting may overtake the response. */
    public void heard(String callId, Caller latest, ServiceUrn service) {
        change(
                callId,
                latest,
                known -> known == null
                        ? new Chat(latest, service, null)
                        : new Chat(known.caller().movedTo(latest), known.service(), known.esrp()));
    }

    public void takenBy(String callId, Caller caller, String esrp) {
        change(callId, caller, known -> known == null ? null : new Chat(known.caller(), known.service(), esrp));
    }

    public void forget(String callId, Caller caller) {
        change(callId, caller, known -> null);
    }

    private List<Chat> of(String callId) {
        return requireNonNullElse(byCallId.getIfPresent(callId), List.of());
    }

    private void change(String callId, Caller caller, Function<@Nullable Chat, @Nullable Chat> change) {
        byCallId.asMap().compute(callId, (id, before) -> {
            List<Chat> chats = new ArrayList<>(requireNonNullElse(before, List.of()));
            Chat known = find(id, caller).orElse(null);
            chats.remove(known);
            Chat changed = change.apply(known);
            if (changed != null && chats.size() < CALLERS_OF_ONE_IDENTIFIER) {
                chats.add(changed);
            }
            return chats.isEmpty() ? null : List.copyOf(chats);
        });
    }
}
