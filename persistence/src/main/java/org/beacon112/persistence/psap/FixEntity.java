package org.beacon112.persistence.psap;

import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Logger;
import org.beacon112.persistence.Bulk;
import org.beacon112.persistence.Columns;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.xml.XmlException;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** The PIDF-LO keeps the location whole; the geometry columns are for spatial queries. */
@Entity
@Table(name = "location")
class FixEntity implements Bulk.Row {
    static final Bulk.Target TARGET = new Bulk.Target(
            "location", "conversation_id, seq, stored_at, pidf_lo, origin, source_key, centre, area", null);

    @EmbeddedId
    private EntryKey entry;

    @Column(name = "stored_at")
    private Instant at;

    @Column(name = "pidf_lo")
    private byte[] pidfLo;

    @Enumerated(EnumType.STRING)
    private Fix.Origin origin;

    @Column(name = "source_key")
    private String source;

    private @Nullable Point centre;
    private @Nullable Geometry area;

    protected FixEntity() {}

    FixEntity(UUID conversation, Fix fix) {
        entry = new EntryKey(conversation, fix.seq());
        at = fix.at();
        origin = fix.origin();
        source = fix.source();
        pidfLo = PidfLo.write("urn:uuid:" + conversation, fix.location());
        Shape shape = fix.location().shape();
        if (shape != null) {
            centre = Columns.point(shape.centre());
            area = shape.toGeometry();
        }
    }

    @Override
    public @Nullable Object[] values() {
        return new @Nullable Object[] {conversation(), entry.seq(), at, pidfLo, origin, source, centre, area};
    }

    UUID conversation() {
        return entry.conversation();
    }

    /** Empty if the row is damaged, which must not hide the conversation. */
    Optional<Fix> value() {
        try {
            return PidfLo.read(pidfLo).stream().findFirst().map(location -> new Fix(entry.seq(), at, location, origin));
        } catch (XmlException e) {
            Logger.getLogger(FixEntity.class.getName())
                    .warning("Location " + entry.seq() + " of conversation " + conversation() + " cannot be read");
            return Optional.empty();
        }
    }
}
