package org.beacon112.persistence.lis;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.Collection;
import java.util.List;

/** The locations that the LIS holds. */
@ApplicationScoped
@Transactional
public class LocationStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    public List<StoredLocation> of(Collection<String> devices) {
        return entities
                .createQuery(
                        "select l.id.device, l.id.source, l.at, l.storedBy, l.pidfLo from DeviceLocationEntity l"
                                + " where l.id.device in :devices",
                        Object[].class)
                .setParameter("devices", devices)
                .getResultList()
                .stream()
                .map(row -> new StoredLocation(
                        (String) row[0], (String) row[1], (Instant) row[2], (String) row[3], (byte[]) row[4], null))
                .toList();
    }

    /** Each replaces the device's location from the same source. */
    public void put(Collection<StoredLocation> locations) {
        locations.forEach(location -> entities.merge(new DeviceLocationEntity(location)));
    }

    /** In the database's order, and once for each source. */
    public List<String> devicesAfter(String device, int limit) {
        return entities.createQuery(
                        "select l.id.device from DeviceLocationEntity l where l.id.device > :device order by l.id.device",
                        String.class)
                .setParameter("device", device)
                .setMaxResults(limit)
                .getResultList();
    }

    /** Erases about {@code limit} of the oldest, so that no push waits long for a lock. Returns how many. */
    public int eraseBefore(Instant time, int limit) {
        List<Instant> last = entities.createQuery(
                        "select l.at from DeviceLocationEntity l where l.at <= :time order by l.at", Instant.class)
                .setParameter("time", time)
                .setFirstResult(limit)
                .setMaxResults(1)
                .getResultList();
        return entities.createQuery("delete from DeviceLocationEntity l where l.at <= :time")
                .setParameter("time", last.isEmpty() ? time : last.get(0))
                .executeUpdate();
    }
}
