package org.beacon112.persistence.outage;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;
import jakarta.transaction.Transactional;

/** Keeps every repository from waiting for a database that is down, and lets a starting node read its snapshot. */
@Interceptor
@Transactional
@Priority(Interceptor.Priority.PLATFORM_BEFORE + 50)
class Guarded {
    @Inject
    private Availability availability;

    @Inject
    private Recollection recollection;

    @AroundInvoke
    Object invoke(InvocationContext invocation) throws Exception {
        try {
            return availability.call(invocation::proceed, Availability.ENDLESS);
        } catch (DatabaseDownException e) {
            return recollection
                    .answer(invocation.getMethod(), invocation.getParameters())
                    .orElseThrow(() -> e);
        } finally {
            recollection.used(invocation.getMethod().getDeclaringClass());
        }
    }
}
