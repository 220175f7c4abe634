package org.beacon112.ejb.cluster;

import jakarta.annotation.Priority;
import jakarta.inject.Inject;
import jakarta.interceptor.AroundInvoke;
import jakarta.interceptor.Interceptor;
import jakarta.interceptor.InvocationContext;

/** Carries out {@link Revises}. */
@Interceptor
@Revises(Subject.SETTINGS)
@Priority(Interceptor.Priority.APPLICATION)
public class Reviser {
    @Inject
    private Revisions revisions;

    @AroundInvoke
    Object revise(InvocationContext call) throws Exception {
        return revisions.change(call.getMethod().getAnnotation(Revises.class).value(), call::proceed);
    }
}
