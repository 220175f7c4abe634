package org.beacon112.ejb.psap;

import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Function;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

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
        Consumer<Conversation> listener) {

    Instant now() {
        // The databases keep no more.
        return clock.instant().truncatedTo(ChronoUnit.MICROS);
    }

    /** The MESSAGE in the caller's own spelling. A heartbeat has no Message Identifier (TS 103 698, 6.2.5). */
    CallerLink.Outgoing outgoing(Conversation conversation, Message.@Nullable Out message) {
        Conversation.Origin origin = conversation.origin();
        String element = settings.get(Keys.DOMAIN);
        List<CallInfo> infos = new ArrayList<>(List.of(origin.spelling().callId(origin.callId())));
        if (message != null) {
            infos.add(origin.spelling().messageId(message.messageId(), element));
        }
        infos.add(
                origin.spelling().messageType(message == null ? MessageType.HEARTBEAT : type(message.kind()), element));
        return new CallerLink.Outgoing(
                conversation.contact().caller(),
                psaps.get(origin.psap()).uri(),
                infos,
                message == null ? now() : message.at(),
                message == null ? "" : message.text());
    }

    private static MessageType type(Message.Kind kind) {
        return switch (kind) {
            case START -> MessageType.START;
            case TEXT -> MessageType.IN_CHAT;
            case STOP -> MessageType.STOP;
        };
    }
}
