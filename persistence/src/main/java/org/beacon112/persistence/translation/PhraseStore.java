package org.beacon112.persistence.translation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;
import org.beacon112.persistence.outage.Remembered;

/** The canned phrases that were added or changed in the console. */
@ApplicationScoped
@Transactional
public class PhraseStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Remembered(Remembered.Part.PHRASES)
    public List<Phrase> all() {
        return entities.createQuery("select p from PhraseEntity p", PhraseEntity.class).getResultList().stream()
                .map(PhraseEntity::value)
                .toList();
    }

    public void save(Phrase phrase) {
        entities.merge(new PhraseEntity(phrase));
    }

    public void remove(String id) {
        entities.createQuery("delete from PhraseEntity p where p.id = :id")
                .setParameter("id", id)
                .executeUpdate();
    }
}
