package org.beacon112.cli.chat.app;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/**
 * What one message says (6.1.2.8).
 *
 * @param wordings the text, once for each language
 * @param files pictures and other attachments; {@link Attachment#part} makes one, and {@link Attachment#of} describes one
 */
public record Content(List<Wording> wordings, List<Part> files) {
    /** Leaves room for headers and a location in the megabyte that a BCF takes. */
    public static final int MAX_BYTES = 1_000_000;

    private static final int MAX_PARTS = 20;

    public Content {
        wordings = List.copyOf(wordings);
        files = List.copyOf(files);
    }

    public static Content of(String text) {
        return of(null, text);
    }

    /** @param language a tag such as {@code de-CH} */
    public static Content of(@Nullable String language, String text) {
        return new Content(text.isEmpty() ? List.of() : List.of(new Wording(language, text)), List.of());
    }

    public Content with(Part file) {
        return new Content(
                wordings, Stream.concat(files.stream(), Stream.of(file)).toList());
    }

    /** Every wording, each on its own line. */
    public String text() {
        return Wording.joined(wordings);
    }

    public boolean isEmpty() {
        return wordings.isEmpty() && files.isEmpty();
    }

    /** The text, and the files' names in brackets. */
    String summary() {
        return Stream.concat(
                        Stream.of(text()).filter(text -> !text.isEmpty()),
                        files.stream().map(file -> "[" + Attachment.of(0, file).name() + "]"))
                .collect(Collectors.joining(" "));
    }

    List<Part> parts() {
        return Stream.concat(wordings.stream().map(Wording::part), files.stream())
                .toList();
    }

    void requireSendable() {
        Chat.requireSendable(text());
        List<Part> parts = parts();
        if (parts.size() > MAX_PARTS || parts.stream().mapToLong(Part::size).sum() > MAX_BYTES) {
            throw new IllegalArgumentException(
                    "a message may have at most " + MAX_PARTS + " parts and " + MAX_BYTES + " bytes");
        }
    }
}
