package org.beacon112.web;

import jakarta.annotation.Priority;
import jakarta.transaction.TransactionalException;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;

/** Outranks Payara's own mapper for a failed commit, which answers with a page of HTML. */
@Provider
@Priority(1)
public class CommitProblems implements ExceptionMapper<TransactionalException> {
    @Override
    public Response toResponse(TransactionalException failure) {
        return new ProblemMapper().toResponse(failure);
    }
}
