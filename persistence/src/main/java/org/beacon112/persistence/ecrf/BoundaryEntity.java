package org.beacon112.persistence.ecrf;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

@Entity
@Table(name = "boundary")
@SuppressWarnings("UnusedVariable") // JPA reads the keys
class BoundaryEntity {
    @Id
    private UUID id;

    @Column(name = "layer_id")
    private UUID layer;

    private int feature;
    private String service;
    private String uri;
    private String name;

    @Column(name = "service_number")
    private @Nullable String serviceNumber;

    private @Nullable Geometry area;
    private @Nullable String civic;

    protected BoundaryEntity() {}

    BoundaryEntity(UUID layer, StoredLayer.Boundary boundary) {
        this.layer = layer;
        id = UUID.randomUUID();
        feature = boundary.number();
        service = boundary.service();
        uri = boundary.uri();
        name = boundary.name();
        serviceNumber = boundary.serviceNumber();
        area = boundary.area();
        civic = boundary.civic() == null ? null : CivicText.of(boundary.civic());
    }

    StoredLayer.Boundary value() {
        return new StoredLayer.Boundary(
                feature, service, uri, name, serviceNumber, area, civic == null ? null : CivicText.parse(civic));
    }
}
