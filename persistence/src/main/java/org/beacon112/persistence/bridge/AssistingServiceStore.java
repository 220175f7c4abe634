package org.beacon112.persistence.bridge;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;
import org.beacon112.persistence.outage.Remembered;

/** The record of the directory of assisting services. */
@ApplicationScoped
@Transactional
public class AssistingServiceStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Remembered(Remembered.Part.ASSISTING_SERVICES)
    public List<AssistingService> all() {
        return entities
                .createQuery("select s from AssistingServiceEntity s order by s.id", AssistingServiceEntity.class)
                .getResultList()
                .stream()
                .map(AssistingServiceEntity::value)
                .toList();
    }

    public void put(AssistingService service) {
        entities.merge(new AssistingServiceEntity(service));
    }

    public void remove(String id) {
        entities.createQuery("delete from AssistingServiceEntity s where s.id = :id")
                .setParameter("id", id)
                .executeUpdate();
    }
}
