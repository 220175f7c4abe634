package org.beacon112.web.psap;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.beacon112.ejb.psap.CallerData;
import org.beacon112.ejb.psap.Chronology;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.persistence.translation.MessageTranslation;
import org.beacon112.protocol.cap.Alert;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.web.Names;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a transcript, as the API shows it.
 *
 * @param attachments the media types of its files
 * @param sentAt the caller's Date on our clock
 * @param texts language by language, where there are several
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
        @Nullable String delivery,
        @Nullable Instant sentAt,
        @Nullable String language,
        @Nullable List<Wording> texts,
        @Nullable List<FileView> files,
        @Nullable String receipt,
        @Nullable Alert alert,
        @Nullable Integer translationOf,
        @Nullable MessageTranslation translation) {
    public MessageView(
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
        this(
                seq,
                direction,
                kind,
                text,
                at,
                messageId,
                date,
                attachments,
                author,
                delivery,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null);
    }

    /** @param url relative to {@code /api/v1/} */
    public record FileView(String type, String name, int size, String url, boolean image) {}

    /** In the order in which they were said. */
    static List<MessageView> of(
            Conversation conversation,
            Transcript transcript,
            CallerData data,
            Map<Integer, MessageTranslation> translations) {
        Chronology chronology = new Chronology(transcript.messages());
        return chronology.ordered().stream()
                .map(message -> of(
                        conversation,
                        message,
                        chronology.sentAt(message).orElse(null),
                        data,
                        translations.get(message.seq())))
                .toList();
    }

    private static MessageView of(
            Conversation conversation,
            Message message,
            @Nullable Instant sentAt,
            CallerData data,
            @Nullable MessageTranslation translation) {
        Message.In in = message instanceof Message.In received ? received : null;
        Message.Out out = message instanceof Message.Out sent ? sent : null;
        Message.Details details = message.details();
        String filesUrl = "conversations/" + conversation.id() + "/messages/" + message.seq() + "/files/";
        List<FileView> files = details.files().stream()
                .map(file -> new FileView(file.type(), file.name(), file.size(), filesUrl + file.index(), file.image()))
                .toList();
        List<String> types = in == null ? files.stream().map(FileView::type).toList() : in.attachments();
        DeliveryStatus receipt = out != null
                ? out.status()
                : message.seq() <= conversation.tally().extent().readUpTo()
                        ? DeliveryStatus.READ
                        : DeliveryStatus.DELIVERED;
        return new MessageView(
                message.seq(),
                in == null ? "out" : "in",
                kind(message.kind()),
                message.text(),
                message.at(),
                out == null ? requireNonNull(in).messageId() : Integer.toString(out.messageId()),
                in == null ? null : in.date(),
                types.isEmpty() ? null : types,
                message.author(),
                out == null ? null : Names.of(out.delivery()),
                sentAt,
                details.language().orElse(null),
                details.wordings().size() > 1 ? details.wordings() : null,
                files.isEmpty() ? null : files,
                receipt == null ? null : Names.of(receipt),
                data.alert(message).orElse(null),
                details.translationOf(),
                translation);
    }

    private static String kind(Message.Kind kind) {
        return switch (kind) {
            case STOP_TRANSFER, START_TRANSFER -> "transfer";
            case STOP_REDIRECT -> "redirect";
            default -> Names.of(kind);
        };
    }
}
