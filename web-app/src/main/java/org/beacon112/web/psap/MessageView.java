package org.beacon112.web.psap;

import java.time.Instant;
import java.util.List;
import org.beacon112.persistence.psap.Message;
import org.beacon112.web.Names;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a transcript, as the API shows it.
 *
 * @param attachments the media types of parts that are kept but not shown
 */
public record MessageView(
        int seq,
        String direction,
        String kind,
        String text,
        Instant at,
        @Nullable String messageId,
        @Nullable Instant date,
        @Nullable List<String> attachments,
        @Nullable String author,
        @Nullable String delivery) {

    static MessageView of(Message message) {
        String kind = Names.of(message.kind());
        if (message instanceof Message.In in) {
            List<String> attachments = in.attachments().isEmpty() ? null : in.attachments();
            return new MessageView(
                    in.seq(), "in", kind, in.text(), in.at(), in.messageId(), in.date(), attachments, null, null);
        }
        Message.Out out = (Message.Out) message;
        return new MessageView(
                out.seq(),
                "out",
                kind,
                out.text(),
                out.at(),
                Integer.toString(out.messageId()),
                null,
                null,
                out.author(),
                Names.of(out.delivery()));
    }
}
