package org.beacon112.persistence.outage;

import jakarta.annotation.Priority;
import jakarta.annotation.Resource;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.persistence.EntityManager;
import jakarta.persistence.PersistenceContext;
import jakarta.transaction.TransactionSynchronizationRegistry;
import jakarta.transaction.Transactional;

/**
 * Takes back a transaction that was given up while it hung. One that passes this check holds the locks of all its rows,
 * so whatever is written after it was given up comes after its commit: it can never overwrite newer state.
 */
@Interceptor
@Transactional
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 300)
class LastWord {
    @PersistenceContext(unitName = "beacon112")
    private EntityManager entities;

    @Resource
    private TransactionSynchronizationRegistry transaction;

    @AroundInvoke
    Object invoke(InvocationContext invocation) throws Exception {
        Object result = invocation.proceed();
        if (Attempts.isWithin() && !transaction.getRollbackOnly()) {
            entities.flush();
            Attempts.requireWanted();
        }
        return result;
    }
}
