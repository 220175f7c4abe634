package org.beacon112.persistence.translation;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import org.beacon112.persistence.psap.EntryKey;

/** Messages' translations, kept apart so that a transcript never waits for one. */
@ApplicationScoped
@Transactional
public class TranslationStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    /** By the messages' numbers. */
    public Map<Integer, MessageTranslation> of(UUID conversation) {
        return entities
                .createQuery(
                        "select t from TranslationEntity t where t.entry.conversation = :id", TranslationEntity.class)
                .setParameter("id", conversation)
                .getResultList()
                .stream()
                .collect(Collectors.toMap(TranslationEntity::seq, TranslationEntity::value));
    }

    public void put(UUID conversation, int seq, MessageTranslation translation) {
        entities.merge(new TranslationEntity(new EntryKey(conversation, seq), translation));
    }
}
