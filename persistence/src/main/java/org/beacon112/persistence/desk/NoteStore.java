package org.beacon112.persistence.desk;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.UUID;

@ApplicationScoped
@Transactional
public class NoteStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    /** The same one again changes nothing. */
    public void add(Note note) {
        entities.merge(new NoteEntity(note));
    }

    /** Oldest first. */
    public List<Note> of(List<UUID> conversations) {
        if (conversations.isEmpty()) {
            return List.of();
        }
        return entities
                .createQuery(
                        "select n from NoteEntity n where n.conversation in :ids order by n.writtenAt",
                        NoteEntity.class)
                .setParameter("ids", conversations)
                .getResultList()
                .stream()
                .map(NoteEntity::value)
                .toList();
    }
}
