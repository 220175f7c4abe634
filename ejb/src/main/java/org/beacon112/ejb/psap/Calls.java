package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNullElse;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.bridge.Bridge;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.Keys;
import org.jspecify.annotations.Nullable;

/** What call takers do with calls beside their conversations: conferences and callbacks. */
public final class Calls {
    private static final String CALLBACK = "Callback for ";

    /** By the earlier conversation, for as long as a conversation holds the seat. */
    private final Cache<UUID, CallControl> callbacks =
            Caffeine.newBuilder().weakValues().build();

    private final ChatContext context;
    private final Chats chats;
    private final Transfers transfers;
    private volatile @Nullable Bridge bridge;

    Calls(ChatContext context, Chats chats, Transfers transfers) {
        this.context = context;
        this.chats = chats;
        this.transfers = transfers;
    }

    /** Whether the conversation is a call that a call taker has made. */
    public static boolean isCallback(Conversation.Origin origin) {
        return origin.step() == RoutingStep.DIRECT && origin.explanation().startsWith(CALLBACK);
    }

    /** @param connected absent while SIP is down */
    public void connect(@Nullable Bridge connected) {
        bridge = connected;
    }

    /** Empty unless the conversation is a call that is on the line. */
    public Optional<CallControl> control(UUID id) {
        return chats.find(id)
                .filter(chat -> chat.conversation().state() != Conversation.State.CLOSED)
                .flatMap(Chat::control);
    }

    /** Adds another PSAP to a call, which the first keeps too. */
    public CompletableFuture<?> invite(Conversation conversation, CallControl control, Transfer.Peer psap) {
        return transfers.invite(conversation, control, psap);
    }

    /**
     * Opens a conversation that is the taker's, and dials (TS 103 479, 5.7; TR 103 201, 6.3.9).
     *
     * @param target absent for the caller of the earlier conversation
     */
    public CompletableFuture<Conversation> callBack(Conversation earlier, String taker, @Nullable String target) {
        return transfers.dossier(earlier).thenCompose(dossier -> {
            Bridge connected = bridge;
            if (connected == null) {
                throw new ConflictException("The node is not ready for calls.");
            }
            if (earlier.channel() == Conversation.Channel.CALL && earlier.state() != Conversation.State.CLOSED) {
                throw new ConflictException("The call is still on the line.");
            }
            Caller caller = earlier.contact().caller();
            CallControl control = connected.callBack(
                    earlier.origin().psap(),
                    target == null ? callbackAddress(caller) : target,
                    target == null ? caller.path() : null,
                    CallProfile.in(dossier.data()));
            CallControl current = callbacks
                    .asMap()
                    .merge(earlier.id(), control, (last, next) -> last.ending().isEmpty() ? last : next);
            if (!control.equals(current)) {
                throw new ConflictException("This caller is being called back already.");
            }
            Conversation.Contact contact = new Conversation.Contact(
                    target == null ? caller : new Caller(target, caller.name(), null, ReturnPath.NONE),
                    Conversation.Presence.PRESENT,
                    context.now());
            return chats.adopt(Openings.of(origin(earlier.origin()), contact), control, draft -> {
                        dossier.trail().forEach(draft::adopt);
                        dossier.data().stream()
                                .filter(datum -> datum.kind() != Datum.Kind.FAULT)
                                .forEach(draft::keep);
                        draft.answer(taker);
                    })
                    .thenApply(Chat::conversation)
                    .whenComplete((stored, failure) -> {
                        if (failure != null) {
                            control.release();
                        }
                    });
        });
    }

    /** TS 103 479, 6.1.2.3. */
    private static String callbackAddress(Caller caller) {
        return requireNonNullElse(caller.identity(), caller.uri()).split(" ", 2)[0];
    }

    /** A call of its own, in the same incident. */
    private Conversation.Origin origin(Conversation.Origin earlier) {
        return new Conversation.Origin(
                earlier.psap(),
                Identifier.CALL.generate(context.settings().get(Keys.DOMAIN)),
                earlier.incidentId(),
                earlier.sourceId(),
                earlier.service(),
                false,
                false,
                Spelling.STANDARD,
                RoutingStep.DIRECT,
                CALLBACK + earlier.callId() + ".",
                context.now(),
                new Conversation.Access(
                        Conversation.Channel.CALL, earlier.access().priority(), null, null));
    }
}
