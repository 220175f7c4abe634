package org.beacon112.web.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import jakarta.json.Json;
import jakarta.json.JsonReader;
import jakarta.json.JsonValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.List;
import org.beacon112.web.Allowed;

/** The API's description, put together from one file for each element. */
@Path("/api/v1/openapi.json")
@Allowed(anyone = true)
public class OpenApiResource {
    private static final List<String> PARTS = List.of(
            "base",
            "conversations",
            "translation",
            "pemea",
            "boundaries",
            "routing",
            "queues",
            "events",
            "border",
            "lis",
            "calls",
            "recordings",
            "desk",
            "demo",
            "overview",
            "monitoring",
            "call-log",
            "access",
            "erasures",
            "directory");

    /** Made once, when first asked for: it is costly, and anyone may ask. */
    private static final class Merged {
        static final byte[] BYTES = merge();
    }

    @GET
    @Produces("application/json")
    public InputStream description() {
        return new ByteArrayInputStream(Merged.BYTES);
    }

    private static byte[] merge() {
        JsonValue whole = JsonValue.EMPTY_JSON_OBJECT;
        for (String part : PARTS) {
            try (JsonReader reader = Json.createReader(
                    requireNonNull(OpenApiResource.class.getResourceAsStream("/openapi/" + part + ".json"), part))) {
                whole = Json.createMergePatch(reader.readObject()).apply(whole);
            }
        }
        return whole.toString().getBytes(UTF_8);
    }
}
