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
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.beacon112.persistence.Bulk;
import org.beacon112.persistence.Columns;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "message")
class MessageEntity implements Bulk.Row {
    static final Bulk.Target TARGET = new Bulk.Target(
            "message",
            "conversation_id, seq, kind, content, stored_at, fingerprint, message_id, caller_date, attachments,"
                    + " author, delivery, receipt, languages, files, translation_of",
            null);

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

    @Enumerated(EnumType.STRING)
    private @Nullable DeliveryStatus receipt;

    /** A line for each wording: its length within the content, and its language. */
    private @Nullable String languages;

    /** A line for each file: index, size, whether it is a picture, type and name. */
    private @Nullable String files;

    @Column(name = "translation_of")
    private @Nullable Integer translationOf;

    protected MessageEntity() {}

    MessageEntity(UUID conversation, Message message) {
        entry = new EntryKey(conversation, message.seq());
        kind = message.kind();
        content = Columns.text(message.text());
        at = message.at();
        fingerprint = message.fingerprint();
        author = Columns.optionalText(message.author());
        Message.Details details = message.details();
        languages =
                lines(details.wordings(), one -> one.text().length() + " " + requireNonNullElse(one.language(), ""));
        files = lines(
                details.files(),
                one -> one.index() + " " + one.size() + " " + one.image() + " " + one.type() + " " + one.name());
        translationOf = details.translationOf();
        if (message instanceof Message.In in) {
            messageId = Columns.optionalText(in.messageId());
            date = in.date();
            attachments = Columns.text(String.join("\n", in.attachments()));
        } else if (message instanceof Message.Out out) {
            messageId = Integer.toString(out.messageId());
            delivery = out.delivery();
            receipt = out.receipt();
        }
    }

    @Override
    public @Nullable Object[] values() {
        return new @Nullable Object[] {
            conversation(),
            seq(),
            kind,
            content,
            at,
            fingerprint,
            messageId,
            date,
            attachments,
            author,
            delivery,
            receipt,
            languages,
            files,
            translationOf
        };
    }

    UUID conversation() {
        return entry.conversation();
    }

    void redeliver(Message.Delivery changed) {
        delivery = changed;
    }

    /** A receipt only moves forward. */
    void advance(Map<Integer, DeliveryStatus> receipts) {
        receipt = requireNonNull(receipts.get(Integer.valueOf(requireNonNull(messageId))))
                .furthest(receipt);
    }

    Message value(Supplier<Optional<Part>> body) {
        Message.Details details = new Message.Details(wordings(), files(), translationOf);
        Part whole = files == null ? null : body.get().orElse(null);
        if (delivery == null) {
            List<String> types = requireNonNullElse(attachments, "").lines().toList();
            return new Message.In(
                    entry.seq(),
                    kind,
                    content,
                    at,
                    requireNonNull(fingerprint),
                    messageId,
                    date,
                    types,
                    whole,
                    author,
                    details);
        }
        int id = Integer.parseInt(requireNonNull(messageId));
        return new Message.Out(
                entry.seq(), kind, content, at, fingerprint, id, author, delivery, receipt, details, whole);
    }

    int seq() {
        return entry.seq();
    }

    private List<Wording> wordings() {
        List<Wording> wordings = new ArrayList<>();
        int start = 0;
        for (String line : requireNonNullElse(languages, "").lines().toList()) {
            String[] words = line.split(" ", 2);
            int end = start + Integer.parseInt(words[0]);
            wordings.add(new Wording(words[1], content.substring(start, end)));
            start = end + 1;
        }
        return wordings;
    }

    private List<Attachment> files() {
        return requireNonNullElse(files, "")
                .lines()
                .map(line -> line.split(" ", 5))
                .map(words -> new Attachment(
                        Integer.parseInt(words[0]),
                        words[3],
                        words[4],
                        Integer.parseInt(words[1]),
                        Boolean.parseBoolean(words[2])))
                .toList();
    }

    private static <T> @Nullable String lines(List<T> values, Function<T, String> line) {
        return values.isEmpty() ? null : values.stream().map(line).collect(Collectors.joining("\n"));
    }
}
