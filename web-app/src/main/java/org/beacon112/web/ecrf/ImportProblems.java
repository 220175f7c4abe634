package org.beacon112.web.ecrf;

import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.ext.ExceptionMapper;
import jakarta.ws.rs.ext.Provider;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.web.Problem;

/** Refusals about layers, as problem JSON. */
@Provider
public class ImportProblems implements ExceptionMapper<ImportException> {
    @Override
    public Response toResponse(ImportException refusal) {
        int status =
                switch (refusal.reason()) {
                    case INVALID -> 400;
                    case UNKNOWN -> 404;
                    case CONFLICT -> 409;
                    case TOO_LARGE -> 413;
                    case BUSY -> 429;
                };
        return Problem.response(status, "Nothing was changed: " + refusal.getMessage() + ".")
                .build();
    }
}
