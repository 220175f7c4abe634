package org.beacon112.persistence.translation;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "phrase")
class PhraseEntity {
    @Id
    private String id;

    private int place;
    private @Nullable String psap;

    /** A line for each language: its code, a blank, the text. */
    private String texts;

    protected PhraseEntity() {}

    PhraseEntity(Phrase phrase) {
        id = phrase.id();
        place = phrase.position();
        psap = phrase.psap();
        texts = phrase.texts().entrySet().stream()
                .map(text -> text.getKey() + " " + text.getValue())
                .collect(Collectors.joining("\n"));
    }

    Phrase value() {
        return new Phrase(
                id,
                place,
                psap,
                texts.lines()
                        .map(line -> line.split(" ", 2))
                        .collect(Collectors.toUnmodifiableMap(line -> line[0], line -> line[1])));
    }
}
