package org.beacon112.persistence.translation;

import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.beacon112.persistence.Columns;
import org.beacon112.persistence.psap.EntryKey;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "translation")
class TranslationEntity {
    @EmbeddedId
    private EntryKey entry;

    @Column(name = "source_language")
    private String source;

    @Column(name = "target_language")
    private String language;

    private @Nullable String content;

    protected TranslationEntity() {}

    TranslationEntity(EntryKey entry, MessageTranslation translation) {
        this.entry = entry;
        source = translation.source();
        language = translation.language();
        content = Columns.optionalText(translation.text());
    }

    int seq() {
        return entry.seq();
    }

    MessageTranslation value() {
        return new MessageTranslation(source, language, content);
    }
}
