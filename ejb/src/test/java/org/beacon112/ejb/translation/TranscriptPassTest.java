package org.beacon112.ejb.translation;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.beacon112.persistence.translation.MessageTranslation;
import org.junit.jupiter.api.Test;

class TranscriptPassTest {
    private final List<TranscriptPass.Line> lines = new ArrayList<>();
    private final Map<Integer, MessageTranslation> done = new HashMap<>();
    private int asked;
    private boolean down;

    /** Takes a text's first two letters for its language. */
    private final Translator translator = new Translator() {
        @Override
        public CompletableFuture<Translation> translate(String text, String from, String to) {
            asked++;
            return down
                    ? CompletableFuture.failedFuture(new TranslationException("down"))
                    : completedFuture(new Translation(text.substring(0, 2), to, to + text.substring(2)));
        }
    };

    @Test
    void translatesEachMessageOnceAndInBothDirections() {
        assertThat(write(true, "it fire")).isEqualTo(new MessageTranslation("it", "de", "de fire"));
        assertThat(write(false, "de where")).isEqualTo(new MessageTranslation("de", "it", "it where"));
        assertThat(write(false, "it wait").text()).isEmpty();
        assertThat(asked).isEqualTo(3);
    }

    @Test
    void aShortTextDoesNotChangeTheCallersLanguage() {
        write(true, "it a fire in the kitchen");
        write(true, "es si");
        assertThat(write(false, "de where").language()).isEqualTo("it");
    }

    @Test
    void repliesStayAsTheyAreUnlessTheCallerWritesAnotherLanguage() {
        assertThat(write(false, "de hello")).isNull();
        assertThat(write(true, "de fire").text()).isEmpty();
        assertThat(write(false, "de where")).isNull();
    }

    @Test
    void afterAnOutageOnlyTheCallersTextsAreMadeUpFor() {
        write(true, "it fire");
        down = true;
        assertThat(write(true, "it smoke").text()).isNull();
        assertThat(write(false, "de where").text()).isNull();
        assertThat(asked).isEqualTo(3);
        down = false;
        write(true, "it here");
        assertThat(done.get(2).text()).isEqualTo("de smoke");
        assertThat(done.get(3).text()).isNull();
    }

    private MessageTranslation write(boolean fromCaller, String text) {
        lines.add(new TranscriptPass.Line(lines.size() + 1, fromCaller, text, null));
        new TranscriptPass(translator, "de-CH", (line, result) -> done.put(line.seq(), result))
                .run(lines, Map.copyOf(done));
        return done.get(lines.size());
    }
}
