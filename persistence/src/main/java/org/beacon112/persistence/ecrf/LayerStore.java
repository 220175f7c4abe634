package org.beacon112.persistence.ecrf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;

/** The record of the boundary layers. Each change is one transaction of its own, committed when the method returns. */
@ApplicationScoped
@Transactional(Transactional.TxType.REQUIRES_NEW)
public class LayerStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    public List<StoredLayer> all() {
        return entities.createQuery("select l from LayerEntity l", LayerEntity.class).getResultList().stream()
                .map(layer -> layer.value(boundaries(layer)))
                .toList();
    }

    /** Stores a layer in place of any other of its name. */
    public void replace(StoredLayer layer) {
        delete(layer.name());
        LayerEntity entity = new LayerEntity(layer);
        entities.persist(entity);
        // The provider does not know of the foreign key, and may reorder inserts.
        entities.flush();
        layer.boundaries().forEach(boundary -> entities.persist(new BoundaryEntity(entity.id(), boundary)));
    }

    /** The database removes the layer's boundaries with it. */
    public void delete(String name) {
        entities.createQuery("delete from LayerEntity l where l.name = :name")
                .setParameter("name", name)
                .executeUpdate();
    }

    private List<StoredLayer.Boundary> boundaries(LayerEntity layer) {
        return entities
                .createQuery(
                        "select b from BoundaryEntity b where b.layer = :id order by b.feature", BoundaryEntity.class)
                .setParameter("id", layer.id())
                .getResultList()
                .stream()
                .map(BoundaryEntity::value)
                .toList();
    }
}
