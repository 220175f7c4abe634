package org.beacon112.persistence;

import jakarta.annotation.Priority;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.persistence.PersistenceException;
import jakarta.transaction.HeuristicMixedException;
import jakarta.transaction.HeuristicRollbackException;
import jakarta.transaction.RollbackException;
import jakarta.transaction.SystemException;
import jakarta.transaction.Transactional;
import jakarta.transaction.TransactionalException;

/**
 * Makes a failed commit a {@link PersistenceException} in every repository. WildFly's own interceptor, which runs
 * inside this one, throws JTA's checked exceptions undeclared, past every {@code catch (RuntimeException e)}.
 */
@Interceptor
@Transactional
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 100)
class UncheckedCommit {
    @AroundInvoke
    Object invoke(InvocationContext invocation) throws Exception {
        try {
            return invocation.proceed();
        } catch (RollbackException
                | HeuristicMixedException
                | HeuristicRollbackException
                | SystemException
                | TransactionalException e) {
            throw new PersistenceException("the transaction did not commit", e);
        }
    }
}
