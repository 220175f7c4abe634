package org.beacon112.ejb.translation;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.translation.MessageTranslation;
import org.beacon112.protocol.lmpe.Wording;
import org.jspecify.annotations.Nullable;

/**
 * One walk through a transcript, translating what is new: the caller's texts for the desk, and the call taker's for the
 * caller. The caller's language is the one in which they have written most, since a short text is easily mistaken.
 */
final class TranscriptPass {
    private static final Logger LOG = Logger.getLogger(TranscriptPass.class.getName());
    private static final int MAX_RETRIES = 3;

    /**
     * A message with text.
     *
     * @param language as its sender declared it
     */
    record Line(
            int seq,
            boolean fromCaller,
            String text,
            @Nullable String language) {}

    private final Translator translator;
    private final String deskLanguage;
    private final BiConsumer<Line, MessageTranslation> results;
    private final Map<String, Integer> callersCharacters = new LinkedHashMap<>();
    private boolean serviceAnswers;

    TranscriptPass(Translator translator, String deskLanguage, BiConsumer<Line, MessageTranslation> results) {
        this.translator = translator;
        this.deskLanguage = Languages.code(deskLanguage).orElse(deskLanguage);
        this.results = results;
    }

    /** The messages that may need translating. Of replies, those that a person wrote since that time, in one language. */
    static List<Line> lines(List<Message> messages, String deskLanguage, Instant repliesSince) {
        Set<Integer> carried = messages.stream()
                .map(message -> message.details().translationOf())
                .filter(Objects::nonNull)
                .collect(Collectors.toSet());
        return messages.stream()
                .filter(message -> !message.text().isBlank()
                        && message.details().translationOf() == null
                        && !carried.contains(message.seq()))
                .filter(message -> message instanceof Message.In
                        || (message.author() != null
                                && message.at().isAfter(repliesSince)
                                && message.details().wordings().size() < 2))
                .map(message -> line(message, deskLanguage))
                .toList();
    }

    /** Of several languages, the desk's if it is among them. */
    private static Line line(Message message, String deskLanguage) {
        List<Wording> wordings = message.details().wordings();
        Wording chosen = wordings.stream()
                .filter(wording -> Languages.code(wording.language()).equals(Languages.code(deskLanguage)))
                .findFirst()
                .or(() -> wordings.stream().findFirst())
                .orElse(new Wording(null, message.text()));
        return new Line(message.seq(), message instanceof Message.In, chosen.text(), chosen.language());
    }

    /** Waits for the service. */
    void run(List<Line> lines, Map<Integer, MessageTranslation> done) {
        Deque<Line> failed = new ArrayDeque<>();
        for (Line line : lines) {
            MessageTranslation earlier = done.get(line.seq());
            if (line.fromCaller()) {
                String source = (earlier == null ? translate(line, deskLanguage) : earlier).source();
                Languages.code(source)
                        .ifPresent(code ->
                                callersCharacters.merge(code, line.text().length(), Integer::sum));
                if (earlier != null && earlier.text() == null) {
                    failed.push(line);
                }
            } else if (earlier == null) {
                callersLanguage()
                        .filter(language -> !language.equals(deskLanguage))
                        .ifPresent(language -> translate(line, language));
            }
        }
        // Replies are not tried again: a late one would reach the caller out of turn.
        for (int i = 0; i < MAX_RETRIES && serviceAnswers && !failed.isEmpty(); i++) {
            translate(failed.pop(), deskLanguage);
        }
    }

    private Optional<String> callersLanguage() {
        return callersCharacters.entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey);
    }

    private MessageTranslation translate(Line line, String to) {
        MessageTranslation result;
        try {
            Translation translation =
                    translator.translate(line.text(), line.language(), to).join();
            boolean differs = translation.isNeeded()
                    && !translation.text().strip().equals(line.text().strip());
            result = new MessageTranslation(translation.source(), to, differs ? translation.text() : "");
            serviceAnswers = true;
        } catch (CompletionException e) {
            LOG.warning("A message was not translated: "
                    + (e.getCause() instanceof TranslationException known ? known.getMessage() : Failures.kind(e)));
            result = new MessageTranslation(Languages.code(line.language()).orElse(Translation.UNDETERMINED), to, null);
            serviceAnswers = false;
        }
        results.accept(line, result);
        return result;
    }
}
