package org.beacon112.ejb.esrp;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.util.Optional;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.SipAddress;
import org.jspecify.annotations.Nullable;

/** The chats that went to an outside PSAP, so that they stay there and the PSAP's messages find the caller. */
final class RelayedChats {
    static final int CAPACITY = 100_000;
    static final Duration IDLE = Duration.ofHours(12);

    /** @param replyTo the public URI that the PSAP last gave the caller */
    record RelayedChat(
            String nextHop, Caller caller, @Nullable String replyTo) {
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
        chats.asMap().compute(callId, (id, known) -> {
            if (known != null && !known.caller().mayBe(caller)) {
                return known;
            }
            return Decision.isLocal(destination) ? null : new RelayedChat(destination, caller, null);
        });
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
        chats.asMap().computeIfPresent(callId, (id, known) -> known.caller().mayBe(caller) ? null : known);
    }

    void heardFromCaller(String callId, Caller latest) {
        chats.asMap()
                .computeIfPresent(
                        callId,
                        (id, chat) ->
                                new RelayedChat(chat.nextHop(), chat.caller().movedTo(latest), chat.replyTo()));
    }

    void heardFromPsap(String callId, String replyTo) {
        chats.asMap().computeIfPresent(callId, (id, chat) -> new RelayedChat(chat.nextHop(), chat.caller(), replyTo));
    }
}
