package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Channel;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.settings.Keys;
import org.jspecify.annotations.Nullable;

/** Writes a conversation's MESSAGEs in the form that its caller understands. */
record Envelopes(ChatContext context, Conversation conversation) {
    /** Deployed clients end the chat on 266 and 274, stall on 448, and garble a multipart text. */
    static boolean isStandard(Conversation conversation) {
        return conversation.channel() == Channel.CHAT && conversation.origin().spelling() == Spelling.STANDARD;
    }

    CallerLink.Outgoing of(Message.Out message) {
        List<Part> parts = new ArrayList<>();
        List<Wording> wordings = message.wordings();
        if (wordings.size() <= 1 || isStandard(conversation)) {
            wordings.forEach(wording -> parts.add(wording.part()));
        } else {
            parts.add(Part.ofText(message.text()));
        }
        if (message.body() != null) {
            parts.addAll(Multipart.leaves(message.body()));
        }
        Transfer transfer = conversation.transfer();
        String replyTo = (message.kind() == Message.Kind.STOP_REDIRECT
                                || conversation.handling().hasMoved())
                        && transfer != null
                ? transfer.peer().uri()
                : psapUri();
        return new CallerLink.Outgoing(
                conversation.contact().caller(),
                from(),
                callInfos(message.messageId(), type(message.kind())),
                message.at(),
                message.text(),
                replyTo,
                parts);
    }

    /** A heartbeat or a generic message, neither of which has a Message Identifier (TS 103 698, 6.2.5 and 6.2.8). */
    CallerLink.Outgoing of(MessageType type, List<Part> parts) {
        return new CallerLink.Outgoing(
                conversation.contact().caller(), from(), callInfos(null, type), context.now(), "", psapUri(), parts);
    }

    private List<CallInfo> callInfos(@Nullable Integer messageId, MessageType type) {
        Spelling spelling = conversation.origin().spelling();
        String element = context.settings().get(Keys.DOMAIN);
        List<CallInfo> infos =
                new ArrayList<>(List.of(spelling.callId(conversation.origin().callId())));
        if (messageId != null) {
            infos.add(spelling.messageId(messageId, element));
        }
        infos.add(spelling.messageType(type, element));
        return infos;
    }

    /** A plain client files a reply under its From, and so would not show it beside what the caller wrote. */
    private String from() {
        return requireNonNullElse(conversation.origin().access().dialled(), psapUri());
    }

    private String psapUri() {
        return context.psaps().get(conversation.origin().psap()).uri();
    }

    private MessageType type(Message.Kind kind) {
        return switch (kind) {
            case START -> MessageType.START;
            case TEXT, ALERT -> MessageType.IN_CHAT;
            case STOP -> MessageType.STOP;
            case STOP_TRANSFER -> MessageType.STOP_TRANSFER;
            case START_TRANSFER -> isStandard(conversation) ? MessageType.START_TRANSFER : MessageType.IN_CHAT;
            case STOP_REDIRECT -> MessageType.STOP_REDIRECT;
        };
    }
}
