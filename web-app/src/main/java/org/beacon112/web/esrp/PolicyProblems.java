package org.beacon112.web.esrp;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import org.beacon112.ejb.esrp.policy.PolicyException;
import org.beacon112.web.Problem;

/** Refusals about policies and questions on routing, as problem JSON. */
@Provider
public class PolicyProblems implements ExceptionMapper<PolicyException> {
    @Override
    public Response toResponse(PolicyException refusal) {
        int status =
                switch (refusal.reason()) {
                    case MALFORMED -> 400;
                    case UNKNOWN -> 404;
                    case CONFLICT -> 409;
                    case TOO_LARGE -> 413;
                    case BUSY -> 429;
                };
        return Problem.response(status, String.valueOf(refusal.getMessage())).build();
    }
}
