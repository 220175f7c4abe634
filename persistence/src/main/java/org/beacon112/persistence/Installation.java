package org.beacon112.persistence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.stream.Collectors;

/** Values that an installation sets once: its secret, and which initial layers it has loaded. */
@ApplicationScoped
@Transactional
public class Installation {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    public Map<String, String> values() {
        return entities
                .createQuery("select i from InstallationEntity i", InstallationEntity.class)
                .getResultList()
                .stream()
                .collect(Collectors.toMap(InstallationEntity::name, InstallationEntity::content));
    }

    public void add(String name, String content) {
        entities.persist(new InstallationEntity(name, content));
    }
}
