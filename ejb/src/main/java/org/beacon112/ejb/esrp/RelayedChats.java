package org.beacon112.ejb.esrp;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.beacon112.ejb.cluster.Shared;
import org.beacon112.ejb.cluster.SharedState;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.SipAddress;
import org.jspecify.annotations.Nullable;

/** The chats that went to an outside PSAP, so that they stay there and the PSAP's messages find the caller. */
final class RelayedChats {
    static final int CAPACITY = 100_000;
    static final Duration IDLE = Duration.ofHours(12);

    /**
     * @param replyTo the public URI that the PSAP last gave the caller
     * @param node of a cluster, at which the caller was last heard
     */
    record RelayedChat(
            String nextHop,
            Caller caller,
            @Nullable String replyTo,
            @Nullable String node) {
        /** The caller's own target if that is this PSAP; any other could make the PSAP relay for the caller. */
        String requestUri(EmergencyRequest request) {
            boolean ours =
                    request.service() != null || request.target().equals(replyTo) || isAtNextHop(request.target());
            return ours ? request.target() : nextHop;
        }

        private boolean isAtNextHop(String uri) {
            return SipAddress.parse(uri)
                    .flatMap(target -> SipAddress.parse(nextHop)
                            .filter(hop -> hop.host().equals(target.host()) && hop.port() == target.port()))
                    .isPresent();
        }
    }

    private final Cache<String, RelayedChat> chats = Caffeine.newBuilder()
            .maximumSize(CAPACITY)
            .expireAfterAccess(IDLE)
            .executor(Runnable::run)
            .build();

    /** The page-mode conversation of each caller's URI, for a PSAP that answers without a Call Identifier. */
    private final Cache<String, String> pages = Caffeine.newBuilder()
            .maximumSize(CAPACITY)
            .expireAfterAccess(IDLE)
            .executor(Runnable::run)
            .build();

    /** @param chat absent once it is no longer relayed */
    private record News(@Nullable RelayedChat chat) {}

    private volatile Shared<News> shared = Shared.nowhere();
    private volatile @Nullable String self;

    void join(String name, SharedState state) {
        self = name;
        shared = state.open("relayed", News.class, (node, callId, news) -> {
            RelayedChat chat = news.chat();
            chats.asMap().compute(callId, (id, known) -> chat);
            if (chat != null) {
                notePage(callId, chat.caller());
            }
        });
    }

    Optional<String> pageModeOf(String callerUri) {
        return Optional.ofNullable(pages.getIfPresent(SipAddress.party(callerUri)))
                .filter(callId -> find(callId).isPresent());
    }

    Optional<RelayedChat> find(String callId) {
        return Optional.ofNullable(chats.getIfPresent(callId));
    }

    Optional<RelayedChat> find(String callId, Caller caller) {
        return find(callId).filter(chat -> chat.caller().mayBe(caller));
    }

    /** Follows a routing decision. Another caller who uses the same Call Identifier does not take the chat over. */
    void routed(String callId, Caller caller, String destination) {
        change(callId, known -> {
            if (known != null && !known.caller().mayBe(caller)) {
                return known;
            }
            return Decision.isLocal(destination) ? null : new RelayedChat(destination, caller, null, self);
        });
        notePage(callId, caller);
    }

    private void notePage(String callId, Caller caller) {
        if (PageChats.isPageMode(callId)) {
            pages.asMap()
                    .merge(
                            SipAddress.party(caller.uri()),
                            callId,
                            (known, next) -> mayReplace(known, caller) ? next : known);
        }
    }

    /** Anyone can write another's From, and must not get the replies to it while a provider vouches for that other. */
    private boolean mayReplace(String knownCallId, Caller caller) {
        return caller.path().provider() != null
                || find(knownCallId)
                        .filter(known -> known.caller().path().provider() != null)
                        .isEmpty();
    }

    void forget(String callId, Caller caller) {
        change(callId, known -> known == null || known.caller().mayBe(caller) ? null : known);
    }

    void heardFromCaller(String callId, Caller latest) {
        change(
                callId,
                chat -> chat == null
                        ? null
                        : new RelayedChat(chat.nextHop(), chat.caller().movedTo(latest), chat.replyTo(), self));
    }

    void heardFromPsap(String callId, String replyTo) {
        change(
                callId,
                chat -> chat == null ? null : new RelayedChat(chat.nextHop(), chat.caller(), replyTo, chat.node()));
    }

    private void change(String callId, Function<@Nullable RelayedChat, @Nullable RelayedChat> change) {
        chats.asMap().compute(callId, (id, known) -> {
            RelayedChat changed = change.apply(known);
            if (!Objects.equals(known, changed)) {
                shared.share(callId, new News(changed), IDLE);
            }
            return changed;
        });
    }
}
