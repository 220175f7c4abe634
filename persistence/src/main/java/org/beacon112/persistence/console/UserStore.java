package org.beacon112.persistence.console;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;
import org.beacon112.persistence.outage.Remembered;

/** The users that the console or a sign-in by OpenID Connect has made or changed. */
@ApplicationScoped
@Transactional
public class UserStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Remembered(Remembered.Part.USERS)
    public List<StoredUser> all() {
        return entities.createQuery("select u from UserEntity u", UserEntity.class).getResultList().stream()
                .map(UserEntity::value)
                .toList();
    }

    public void save(StoredUser user) {
        entities.merge(new UserEntity(user));
    }

    public void remove(String name) {
        entities.createQuery("delete from UserEntity u where u.name = :name")
                .setParameter("name", name)
                .executeUpdate();
    }
}
