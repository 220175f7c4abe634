package org.beacon112.persistence.desk;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.beacon112.persistence.Columns;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "conversation_note")
class NoteEntity {
    @Id
    private UUID id;

    @Column(name = "conversation_id")
    private UUID conversation;

    private String author;

    @Column(name = "written_at")
    private Instant writtenAt;

    private @Nullable String content;

    @Enumerated(EnumType.STRING)
    private Note.@Nullable Disposition disposition;

    protected NoteEntity() {}

    NoteEntity(Note note) {
        id = note.id();
        conversation = note.conversation();
        author = note.author();
        writtenAt = note.at();
        content = Columns.optionalText(note.text());
        disposition = note.disposition();
    }

    Note value() {
        return new Note(id, conversation, author, writtenAt, content, disposition);
    }
}
