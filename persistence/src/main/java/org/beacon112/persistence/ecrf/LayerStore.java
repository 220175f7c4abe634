package org.beacon112.persistence.ecrf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.beacon112.persistence.outage.Remembered;
import org.jspecify.annotations.Nullable;

/** The record of the layers. Each change is one transaction, committed when the method returns. */
@ApplicationScoped
@Transactional
public class LayerStore {
    /** The entities of so many blocks are held at once. */
    private static final int BLOCKS_AT_ONCE = 32;

    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    /** Oldest first. */
    @Remembered(Remembered.Part.LAYER_VERSIONS)
    public List<LayerVersion> versions() {
        return entities
                .createQuery("select l from LayerEntity l order by l.version", LayerEntity.class)
                .getResultList()
                .stream()
                .map(LayerEntity::value)
                .toList();
    }

    /** By layer, oldest first. */
    @Remembered(Remembered.Part.LAYER_ACTIVATIONS)
    public Map<String, List<Activation>> activations() {
        return entities
                .createQuery("select a from ActivationEntity a order by a.serial", ActivationEntity.class)
                .getResultList()
                .stream()
                .collect(Collectors.groupingBy(
                        ActivationEntity::layer, Collectors.mapping(ActivationEntity::value, Collectors.toList())));
    }

    @Remembered(Remembered.Part.LAYER)
    public StoredLayer read(String layer, int version) {
        LayerEntity entity = entities.createQuery(
                        "select l from LayerEntity l where l.name = :name and l.version = :version", LayerEntity.class)
                .setParameter("name", layer)
                .setParameter("version", version)
                .getSingleResult();
        return new StoredLayer(entity.value(), boundaries(entity.id()), addresses(entity.id()));
    }

    /** Sets a layer's activations, erases some of its versions with their contents, and may add one. */
    public void change(
            String layer, List<Activation> activations, Collection<Integer> erased, @Nullable StoredLayer added) {
        entities.createQuery("delete from ActivationEntity a where a.layer = :name")
                .setParameter("name", layer)
                .executeUpdate();
        if (!erased.isEmpty()) {
            entities.createQuery("delete from LayerEntity l where l.name = :name and l.version in :erased")
                    .setParameter("name", layer)
                    .setParameter("erased", erased)
                    .executeUpdate();
        }
        if (added != null) {
            add(added);
        }
        activations.forEach(activation -> entities.persist(new ActivationEntity(layer, activation)));
    }

    private void add(StoredLayer layer) {
        LayerEntity entity = new LayerEntity(layer.version());
        entities.persist(entity);
        // The provider does not know of the foreign keys, and may reorder inserts.
        entities.flush();
        layer.boundaries().forEach(boundary -> entities.persist(new BoundaryEntity(entity.id(), boundary)));
        List<StoredLayer.Address> addresses = layer.addresses();
        for (int block = 0; block * AddressBlockEntity.SIZE < addresses.size(); block++) {
            int start = block * AddressBlockEntity.SIZE;
            int end = Math.min(start + AddressBlockEntity.SIZE, addresses.size());
            entities.persist(new AddressBlockEntity(entity.id(), block, addresses.subList(start, end)));
            if ((block + 1) % BLOCKS_AT_ONCE == 0) {
                entities.flush();
                entities.clear();
            }
        }
    }

    private List<StoredLayer.Boundary> boundaries(UUID layer) {
        return entities
                .createQuery(
                        "select b from BoundaryEntity b where b.layer = :id order by b.feature", BoundaryEntity.class)
                .setParameter("id", layer)
                .getResultList()
                .stream()
                .map(BoundaryEntity::value)
                .toList();
    }

    private List<StoredLayer.Address> addresses(UUID layer) {
        List<StoredLayer.Address> addresses = new ArrayList<>();
        for (int first = 0; ; first += BLOCKS_AT_ONCE) {
            List<AddressBlockEntity> blocks = entities.createQuery(
                            "select a from AddressBlockEntity a where a.layer = :id and a.block >= :first"
                                    + " order by a.block",
                            AddressBlockEntity.class)
                    .setParameter("id", layer)
                    .setParameter("first", first)
                    .setMaxResults(BLOCKS_AT_ONCE)
                    .getResultList();
            if (blocks.isEmpty()) {
                return addresses;
            }
            blocks.forEach(block -> addresses.addAll(block.values()));
            entities.clear();
        }
    }
}
