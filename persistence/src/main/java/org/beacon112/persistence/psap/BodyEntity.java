package org.beacon112.persistence.psap;

import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import org.beacon112.persistence.Columns;
import org.beacon112.protocol.mime.Part;

/** The body of a message that holds more than text and location. */
@Entity
@Table(name = "message_body")
@SuppressWarnings("UnusedVariable") // JPA reads the key
class BodyEntity {
    @EmbeddedId
    private EntryKey entry;

    @Column(name = "content_type")
    private String contentType;

    private byte[] content;

    protected BodyEntity() {}

    BodyEntity(EntryKey entry, Part body) {
        this.entry = entry;
        this.contentType = Columns.text(body.header("Content-Type").orElse(body.mediaType()));
        this.content = body.content();
    }

    Part value() {
        return Part.of(contentType, content);
    }
}
