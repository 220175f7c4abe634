package org.beacon112.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonObject;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.ws.rs.WebApplicationException;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;

/** An error as RFC 9457 problem JSON. Throw it from a resource. */
public final class Problem extends WebApplicationException {
    private static final long serialVersionUID = 1L;

    /** @param detail a sentence that names the cause */
    public Problem(int status, String detail) {
        super(detail, response(status, detail).build());
    }

    /** @param extensions further members (RFC 9457, 3.2) */
    public Problem(int status, String detail, Map<String, ?> extensions) {
        super(detail, response(status, body(status, detail, extensions)).build());
    }

    private Problem(String detail, Response response) {
        super(detail, response);
    }

    public static Problem throttled(Duration delay) {
        long seconds = delay.plusMillis(999).toSeconds();
        String detail = "There have been too many attempts to sign in. Try again in " + seconds + " s.";
        return new Problem(
                detail,
                response(429, body(429, detail, Map.of("retryAfter", seconds)))
                        .header("Retry-After", seconds)
                        .build());
    }

    public static Response.ResponseBuilder response(int status, String detail) {
        return response(status, body(status, detail));
    }

    public static byte[] body(int status, String detail) {
        return body(status, detail, Map.of());
    }

    /** For a servlet filter, which has no JAX-RS around it. */
    public static void send(HttpServletResponse response, int status, String detail) throws IOException {
        response.setStatus(status);
        response.setContentType("application/problem+json");
        response.getOutputStream().write(body(status, detail));
    }

    private static Response.ResponseBuilder response(int status, byte[] body) {
        return Response.status(status).type("application/problem+json").entity(body);
    }

    private static byte[] body(int status, String detail, Map<String, ?> extensions) {
        Response.Status known = Response.Status.fromStatusCode(status);
        JsonObject body = JsonBody.PROVIDER
                .createObjectBuilder(extensions)
                .add("type", "about:blank")
                .add("title", known == null ? "Unprocessable Content" : known.getReasonPhrase())
                .add("status", status)
                .add("detail", detail)
                .build();
        return body.toString().getBytes(UTF_8);
    }
}
