package org.beacon112.persistence.lis;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.SequenceGenerator;
import jakarta.persistence.Table;
import java.time.Instant;
import org.beacon112.persistence.Columns;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "location_read")
class LocationReadEntity {
    @Id
    @GeneratedValue(strategy = GenerationType.SEQUENCE, generator = "location_read_id")
    @SequenceGenerator(name = "location_read_id", sequenceName = "location_read_id", allocationSize = 1000)
    private long id;

    @Column(name = "read_at")
    private Instant at;

    private String reader;
    private @Nullable String device;

    @Column(name = "asked_by")
    private String askedBy;

    private String outcome;
    private @Nullable String server;

    @Column(name = "correlation_id")
    private @Nullable String correlationId;

    protected LocationReadEntity() {}

    LocationReadEntity(LocationRead read) {
        at = read.at();
        reader = Columns.text(read.reader());
        device = read.device();
        askedBy = read.askedBy();
        outcome = read.outcome();
        server = read.server();
        correlationId = Columns.optionalText(read.correlationId());
    }

    LocationRead value() {
        return new LocationRead(id, at, reader, device, askedBy, outcome, server, correlationId);
    }
}
