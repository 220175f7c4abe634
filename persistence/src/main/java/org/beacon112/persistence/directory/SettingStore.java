package org.beacon112.persistence.directory;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beacon112.persistence.outage.Remembered;

/** The settings that were made in the console. */
@ApplicationScoped
@Transactional
public class SettingStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Remembered(Remembered.Part.SETTINGS)
    public Map<String, String> all() {
        return rows().stream().collect(Collectors.toMap(SettingEntity::name, SettingEntity::content));
    }

    /** Makes these the only ones. */
    public void replace(Map<String, String> values) {
        rows().stream().filter(row -> !values.containsKey(row.name())).forEach(entities::remove);
        values.forEach((name, content) -> entities.merge(new SettingEntity(name, content)));
    }

    private List<SettingEntity> rows() {
        return entities.createQuery("select s from SettingEntity s", SettingEntity.class)
                .getResultList();
    }
}
