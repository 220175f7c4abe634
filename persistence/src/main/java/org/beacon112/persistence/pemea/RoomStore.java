package org.beacon112.persistence.pemea;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/** PEMEA's rooms and their logs. */
@ApplicationScoped
@Transactional
public class RoomStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    public void write(StoredRoom room, List<RoomEntry> entries) {
        entities.merge(new RoomEntity(room));
        entities.flush();
        entries.forEach(entry -> entities.merge(new RoomEntryEntity(room.id(), entry)));
    }

    public Optional<StoredRoom> find(UUID id) {
        return Optional.ofNullable(entities.find(RoomEntity.class, id)).map(RoomEntity::value);
    }

    /** Should there be several, one that has not ended. */
    public Optional<StoredRoom> byCallId(String callId) {
        return rooms("r.callId = :value", callId).stream().min(Comparator.comparing(StoredRoom::state));
    }

    public List<StoredRoom> unended() {
        return rooms("r.state <> :value", StoredRoom.State.ENDED);
    }

    /** Oldest first. */
    public List<RoomEntry> log(UUID room, int after, int limit) {
        return entities
                .createQuery(
                        "select e from RoomEntryEntity e where e.room = :room and e.seq > :after order by e.seq",
                        RoomEntryEntity.class)
                .setParameter("room", room)
                .setParameter("after", after)
                .setMaxResults(limit)
                .getResultList()
                .stream()
                .map(RoomEntryEntity::value)
                .toList();
    }

    private List<StoredRoom> rooms(String condition, Object value) {
        return entities
                .createQuery("select r from RoomEntity r where " + condition, RoomEntity.class)
                .setParameter("value", value)
                .getResultList()
                .stream()
                .map(RoomEntity::value)
                .toList();
    }
}
