package org.beacon112.persistence.console;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.time.Instant;
import java.util.List;
import org.beacon112.persistence.outage.Remembered;

/** Keeps call takers signed in across a restart. */
@ApplicationScoped
@Transactional
public class SignInStore {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Remembered(Remembered.Part.SIGN_INS)
    public List<SignIn> all() {
        return entities.createQuery("select s from SignInEntity s", SignInEntity.class).getResultList().stream()
                .map(SignInEntity::value)
                .toList();
    }

    public void add(SignIn signIn) {
        entities.persist(new SignInEntity(signIn));
    }

    /** Removes that sign-in, and those that have expired. */
    public void remove(String digest, Instant now) {
        entities.createQuery("delete from SignInEntity s where s.digest = :digest or s.expiresAt < :now")
                .setParameter("digest", digest)
                .setParameter("now", now)
                .executeUpdate();
    }
}
