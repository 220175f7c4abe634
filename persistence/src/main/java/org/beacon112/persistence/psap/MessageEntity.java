package org.beacon112.persistence.psap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.beacon112.persistence.Columns;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "message")
class MessageEntity {
    @EmbeddedId
    private EntryKey entry;

    @Enumerated(EnumType.STRING)
    private Message.Kind kind;

    private String content;

    @Column(name = "stored_at")
    private Instant at;

    private @Nullable String fingerprint;

    @Column(name = "message_id")
    private @Nullable String messageId;

    @Column(name = "caller_date")
    private @Nullable Instant date;

    private @Nullable String attachments;
    private @Nullable String author;

    /** Set for outgoing messages alone. */
    @Enumerated(EnumType.STRING)
    private Message.@Nullable Delivery delivery;

    protected MessageEntity() {}

    MessageEntity(UUID conversation, Message message) {
        entry = new EntryKey(conversation, message.seq());
        kind = message.kind();
        content = Columns.text(message.text());
        at = message.at();
        fingerprint = message.fingerprint();
        if (message instanceof Message.In in) {
            messageId = Columns.optionalText(in.messageId());
            date = in.date();
            attachments = Columns.text(String.join("\n", in.attachments()));
        } else if (message instanceof Message.Out out) {
            messageId = Integer.toString(out.messageId());
            author = out.author();
            delivery = out.delivery();
        }
    }

    UUID conversation() {
        return entry.conversation();
    }

    Message value() {
        if (delivery == null) {
            List<String> types = requireNonNullElse(attachments, "").lines().toList();
            return new Message.In(
                    entry.seq(), kind, content, at, requireNonNull(fingerprint), messageId, date, types, null);
        }
        int id = Integer.parseInt(requireNonNull(messageId));
        return new Message.Out(entry.seq(), kind, content, at, fingerprint, id, author, delivery);
    }
}
