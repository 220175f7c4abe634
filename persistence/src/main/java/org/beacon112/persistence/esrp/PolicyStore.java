package org.beacon112.persistence.esrp;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.Transactional;
import java.util.List;
import java.util.Optional;
import org.beacon112.persistence.outage.Remembered;
import org.jspecify.annotations.Nullable;

/** The versions of the routing policy, and the order in which they went live. */
@ApplicationScoped
@Transactional
public class PolicyStore {
    /** Of versions, and of steps back. A version that a rollback can reach stays beyond it. */
    private static final int KEPT = 100;

    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    /** Oldest first. */
    public List<PolicyVersion> versions() {
        return entities.createQuery(
                        "select new org.beacon112.persistence.esrp.PolicyVersion(v.version, v.storedAt, v.storedBy, v.note)"
                                + " from PolicyVersionEntity v order by v.version",
                        PolicyVersion.class)
                .getResultList();
    }

    /** The last is in force. */
    @Remembered(Remembered.Part.POLICY_ACTIVATIONS)
    public List<PolicyActivation> activations() {
        return entities
                .createQuery("select a from PolicyActivationEntity a order by a.place", PolicyActivationEntity.class)
                .getResultList()
                .stream()
                .map(PolicyActivationEntity::value)
                .toList();
    }

    @Remembered(Remembered.Part.POLICY)
    public Optional<String> document(int version) {
        return Optional.ofNullable(entities.find(PolicyVersionEntity.class, version))
                .map(PolicyVersionEntity::document);
    }

    /** @param activation null for a draft */
    public void add(PolicyVersion version, String document, @Nullable PolicyActivation activation) {
        entities.persist(new PolicyVersionEntity(version, document));
        if (activation != null) {
            push(activation);
        }
        entities.createQuery("delete from PolicyVersionEntity v where v.version <= :old"
                        + " and v.version not in (select a.version from PolicyActivationEntity a)")
                .setParameter("old", version.version() - KEPT)
                .executeUpdate();
    }

    public void push(PolicyActivation activation) {
        entities.persist(new PolicyActivationEntity(activation));
        entities.createQuery("delete from PolicyActivationEntity a where a.place <= :old")
                .setParameter("old", activation.position() - KEPT)
                .executeUpdate();
    }

    public void pop(PolicyActivation activation) {
        entities.remove(entities.find(PolicyActivationEntity.class, activation.position()));
    }
}
