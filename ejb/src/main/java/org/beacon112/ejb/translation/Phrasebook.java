package org.beacon112.ejb.translation;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What call takers ask and say most, in languages that need no service. */
public final class Phrasebook {
    public static final List<String> LANGUAGES = List.of("en", "de", "fr", "it");

    /** The phrases that come with the product. Each by its languages, in the order of a usual conversation. */
    public static final List<Map<String, String>> PHRASES = load();

    private Phrasebook() {}

    /** Empty unless the text is one of the phrases, and the language one of theirs. */
    static Optional<Translation> translate(List<Map<String, String>> phrases, String text, String to) {
        return phrases.stream()
                .filter(phrase -> phrase.containsKey(to))
                .flatMap(phrase -> LANGUAGES.stream()
                        .filter(language -> text.strip().equals(phrase.get(language)))
                        .map(language -> new Translation(language, to, requireNonNull(phrase.get(to)))))
                .findFirst();
    }

    /** The file has a paragraph for each phrase, and in it a line for each language. */
    private static List<Map<String, String>> load() {
        try (InputStream file = Phrasebook.class.getResourceAsStream("phrases.txt")) {
            return Pattern.compile("\\R{2,}")
                    .splitAsStream(new String(requireNonNull(file).readAllBytes(), UTF_8))
                    .map(paragraph -> paragraph
                            .lines()
                            .collect(Collectors.toUnmodifiableMap(
                                    line -> line.substring(0, 2), line -> line.substring(3))))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
