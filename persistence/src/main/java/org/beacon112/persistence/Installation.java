package org.beacon112.persistence;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.stream.Collectors;
import org.beacon112.persistence.outage.Remembered;
import org.jspecify.annotations.Nullable;

/** An installation's single values: its secret, which initial layers it has loaded, and the states an admin has set. */
@ApplicationScoped
@Transactional
public class Installation {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Remembered(Remembered.Part.INSTALLATION)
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

    /** @param content null removes the value */
    public void replace(String name, @Nullable String content) {
        if (content != null) {
            entities.merge(new InstallationEntity(name, content));
            return;
        }
        entities.createQuery("delete from InstallationEntity i where i.name = :name")
                .setParameter("name", name)
                .executeUpdate();
    }
}
