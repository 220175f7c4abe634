package org.beacon112.persistence.lis;

import jakarta.persistence.Column;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.Table;
import java.time.Instant;
import org.beacon112.persistence.Columns;
import org.beacon112.protocol.location.Shape;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

@Entity
@Table(name = "device_location")
@SuppressWarnings("UnusedVariable") // JPA reads the fields
class DeviceLocationEntity {
    @EmbeddedId
    private SourceKey id;

    @Column(name = "stored_at")
    private Instant at;

    @Column(name = "stored_by")
    private String storedBy;

    @Column(name = "pidf_lo")
    private byte[] pidfLo;

    private @Nullable Point centre;
    private @Nullable Geometry area;

    protected DeviceLocationEntity() {}

    DeviceLocationEntity(StoredLocation location) {
        id = new SourceKey(location.device(), location.source());
        at = location.at();
        storedBy = location.by();
        pidfLo = location.pidfLo();
        Shape shape = location.shape();
        if (shape != null) {
            centre = Columns.point(shape.centre());
            area = shape.toGeometry();
        }
    }
}
