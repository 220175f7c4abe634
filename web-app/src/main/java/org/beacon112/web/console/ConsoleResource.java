package org.beacon112.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.servlet.ServletContext;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.NotFoundException;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.Map;
import java.util.regex.Pattern;
import org.beacon112.web.Allowed;

/** The console's files, under {@code /ui}: a WildFly with a management port keeps {@code /console} for itself. */
@Path("/")
@Allowed(anyone = true)
public class ConsoleResource {
    private static final Pattern PLAIN_PATH = Pattern.compile("(?:/[\\w-][\\w.-]*+)++");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "mjs", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "json", "application/json",
            "svg", "image/svg+xml",
            "png", "image/png");

    /** In the address of each file, so that browsers may keep them, and an upgrade is still seen at once. */
    private static final String EDITION = "at-" + Long.toString(System.currentTimeMillis(), Character.MAX_RADIX);

    private static final Pattern OWN_FILE = Pattern.compile("\"(?=styles/|main\\.js)");
    private static final String FOR_EVER = "max-age=31536000, immutable";

    @Context
    private ServletContext files;

    @GET
    public Response root() {
        return toConsole();
    }

    @GET
    @Path("ui")
    public Response index(@Context UriInfo uri) throws IOException {
        if (!uri.getRequestUri().getPath().endsWith("/")) {
            return toConsole();
        }
        try (InputStream page = files.getResourceAsStream("/console/index.html")) {
            String html =
                    OWN_FILE.matcher(new String(page.readAllBytes(), UTF_8)).replaceAll("\"" + EDITION + "/");
            return Response.ok(html, TYPES.get("html")).build();
        }
    }

    @GET
    @Path("ui/{path: .+}")
    public Response own(@PathParam("path") String path) {
        return file("/console/" + path.replaceFirst("^at-\\w+/", ""), path.startsWith(EDITION + "/"));
    }

    @GET
    @Path("webjars/{path: .+}")
    public Response library(@PathParam("path") String path) {
        return file("/webjars/" + path, true);
    }

    private static Response toConsole() {
        // Relative, so that it holds behind a reverse proxy.
        return Response.status(Response.Status.FOUND).header("Location", "ui/").build();
    }

    private Response file(String path, boolean lasting) {
        String type = TYPES.get(path.substring(path.lastIndexOf('.') + 1));
        InputStream content =
                type != null && PLAIN_PATH.matcher(path).matches() ? files.getResourceAsStream(path) : null;
        if (content == null) {
            throw new NotFoundException();
        }
        return Response.ok(content, type)
                .header("Cache-Control", lasting ? FOR_EVER : "no-store")
                .build();
    }
}
