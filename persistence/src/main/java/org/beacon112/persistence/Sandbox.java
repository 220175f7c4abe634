package org.beacon112.persistence;

import jakarta.annotation.Resource;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;
import java.util.List;

/** Lets repositories write, and keeps none of it. */
@ApplicationScoped
@Transactional
public class Sandbox {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Resource
    private TransactionSynchronizationRegistry transaction;

    /** Each step sees what those before it wrote. */
    public void undone(List<Runnable> steps) {
        try {
            for (Runnable step : steps) {
                step.run();
                entities.flush();
                entities.clear();
            }
        } finally {
            transaction.setRollbackOnly();
        }
    }
}
