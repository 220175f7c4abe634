package org.beacon112.persistence.ecrf;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.List;
import java.util.UUID;

@Entity
@Table(name = "boundary_layer")
class LayerEntity {
    @Id
    private UUID id;

    private String name;
    private int version;

    @Column(name = "imported_at")
    private Instant importedAt;

    @Column(name = "imported_by")
    private String importedBy;

    private String note;
    private int features;
    private int addresses;
    private long vertices;
    private String services;

    protected LayerEntity() {}

    LayerEntity(LayerVersion layer) {
        id = UUID.randomUUID();
        name = layer.layer();
        version = layer.version();
        importedAt = layer.importedAt();
        importedBy = layer.importedBy();
        note = layer.note();
        features = layer.features();
        addresses = layer.addresses();
        vertices = layer.vertices();
        services = String.join(" ", layer.services());
    }

    UUID id() {
        return id;
    }

    LayerVersion value() {
        List<String> list = services.isEmpty() ? List.of() : List.of(services.split(" ", -1));
        return new LayerVersion(name, version, importedAt, importedBy, note, features, addresses, vertices, list);
    }
}
