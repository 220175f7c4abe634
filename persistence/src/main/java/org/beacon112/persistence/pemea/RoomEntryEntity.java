package org.beacon112.persistence.pemea;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.beacon112.persistence.Columns;

@Entity
@Table(name = "room_entry")
@SuppressWarnings("UnusedVariable") // JPA reads the keys
class RoomEntryEntity {
    @Id
    private UUID id;

    @Column(name = "room_id")
    private UUID room;

    private int seq;

    @Column(name = "logged_at")
    private Instant at;

    @Enumerated(EnumType.STRING)
    private RoomEntry.Kind kind;

    private String party;
    private String content;

    protected RoomEntryEntity() {}

    /** The id follows from room and number, so that an entry which is written again is stored once. */
    RoomEntryEntity(UUID room, RoomEntry entry) {
        id = UUID.nameUUIDFromBytes((room + " " + entry.seq()).getBytes(UTF_8));
        this.room = room;
        seq = entry.seq();
        at = entry.at();
        kind = entry.kind();
        party = Columns.text(entry.party());
        content = Columns.text(entry.content());
    }

    RoomEntry value() {
        return new RoomEntry(seq, at, kind, party, content);
    }
}
