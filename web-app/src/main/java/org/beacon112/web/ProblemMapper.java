package org.beacon112.web;

import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import java.util.logging.Logger;
import org.beacon112.ejb.directory.Refused;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.outage.DatabaseDownException;

/** Turns every failure into problem JSON, so that no stack trace reaches a client. */
@Provider
public class ProblemMapper implements ExceptionMapper<Exception> {
    private static final Logger LOG = Logger.getLogger(ProblemMapper.class.getName());

    @Override
    public Response toResponse(Exception failure) {
        if (failure instanceof Problem problem) {
            return problem.getResponse();
        }
        if (failure instanceof Refused refused) {
            int status =
                    switch (refused.reason()) {
                        case INVALID -> 400;
                        case UNKNOWN -> 404;
                        case CONFLICT -> 409;
                    };
            return Problem.response(status, String.valueOf(refused.getMessage()))
                    .build();
        }
        if (failure instanceof WebApplicationException known) {
            Response plain = known.getResponse();
            return Problem.response(plain.getStatus(), detail(plain))
                    .header(HttpHeaders.ALLOW, plain.getHeaderString(HttpHeaders.ALLOW))
                    .build();
        }
        if (failure instanceof DatabaseDownException) {
            return Problem.response(503, "This needs the database, which does not answer; try again later.")
                    .build();
        }
        LOG.severe("An HTTP request failed: " + Failures.kind(failure));
        return Problem.response(500, "The server failed; its log has the cause.")
                .build();
    }

    private static String detail(Response plain) {
        return switch (plain.getStatus()) {
            case 404 -> "There is nothing at this address.";
            case 405 -> "This address does not take that method.";
            case 406 -> "The answer has no form that the Accept header allows.";
            default -> plain.getStatusInfo().getReasonPhrase() + ".";
        };
    }
}
