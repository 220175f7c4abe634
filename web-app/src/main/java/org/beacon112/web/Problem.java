package org.beacon112.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;

/** An error as RFC 9457 problem JSON. Throw it from a resource. */
public final class Problem extends WebApplicationException {
    private static final long serialVersionUID = 1L;

    /** @param detail a sentence that names the cause */
    public Problem(int status, String detail) {
        super(detail, response(status, detail).build());
    }

    public static Response.ResponseBuilder response(int status, String detail) {
        return Response.status(status).type("application/problem+json").entity(body(status, detail));
    }

    static byte[] body(int status, String detail) {
        Response.Status known = Response.Status.fromStatusCode(status);
        JsonObject body = JsonBody.PROVIDER
                .createObjectBuilder()
                .add("type", "about:blank")
                .add("title", known == null ? "Unprocessable Content" : known.getReasonPhrase())
                .add("status", status)
                .add("detail", detail)
                .build();
        return body.toString().getBytes(UTF_8);
    }
}
