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

    protected LayerEntity() {}

    LayerEntity(StoredLayer layer) {
        id = UUID.randomUUID();
        name = layer.name();
        version = layer.version();
        importedAt = layer.importedAt();
        importedBy = layer.importedBy();
    }

    UUID id() {
        return id;
    }

    StoredLayer value(List<StoredLayer.Boundary> boundaries) {
        return new StoredLayer(name, version, importedAt, importedBy, boundaries);
    }
}
