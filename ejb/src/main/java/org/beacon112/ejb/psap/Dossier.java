package org.beacon112.ejb.psap;

import java.util.List;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transcript;

/**
 * All that travels with a chat.
 *
 * @param origin with the transferor as its PSAP
 * @param messages those with files have their bodies
 * @param trail with the location in use last
 */
record Dossier(
        Conversation.Origin origin,
        Conversation.Contact contact,
        List<Message> messages,
        List<Fix> trail,
        List<Datum> data) {
    static Dossier of(Conversation conversation, Transcript transcript) {
        return new Dossier(
                conversation.origin(),
                conversation.contact(),
                transcript.messages(),
                transcript.trail(conversation.tally().lastFix()),
                transcript.data());
    }

    /** Fills a new conversation with the history, and greets the caller. What has not reached it yet is said again. */
    void unpack(Draft draft, int lastMessageId, String greeting) {
        for (Message message : messages) {
            draft.add(
                    message instanceof Message.Out out && out.delivery().isOpen()
                            ? out.with(Message.Delivery.FAILED)
                            : message);
        }
        trail.forEach(draft::adopt);
        data.forEach(draft::keep);
        draft.continueAfter(lastMessageId);
        if (origin.access().channel() == Conversation.Channel.CALL) {
            return;
        }
        draft.say(Message.Kind.START_TRANSFER, greeting);
        for (Message message : messages) {
            if (message instanceof Message.Out out && out.delivery().isOpen() && out.kind() == Message.Kind.TEXT) {
                draft.say(Message.Kind.TEXT, new Reply(out.wordings(), out.body(), null, null), out.author());
            }
        }
    }
}
