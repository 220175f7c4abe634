package org.beacon112.cli.backup;

import jakarta.json.JsonObject;
import jakarta.json.JsonReader;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonGenerator;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import org.beacon112.cli.node.Failure;

/** The last entry of a backup, which lists the others. */
record Manifest(Instant madeAt, Map<String, Item> files) {
    private static final JsonProvider JSON = JsonProvider.provider();

    /** @param modified from which a recording's retention counts */
    record Item(String sha256, Instant modified) {}

    static MessageDigest digest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    static Manifest read(byte[] json) throws IOException, Failure {
        try (JsonReader reader = JSON.createReader(new ByteArrayInputStream(json))) {
            JsonObject manifest = reader.readObject();
            if (manifest.getInt("format") > Layout.FORMAT) {
                throw new Failure("A later release of Beacon112 has made this backup; restore it with that one.");
            }
            Map<String, Item> files = new TreeMap<>();
            manifest.getJsonObject("files").forEach((name, value) -> {
                JsonObject item = value.asJsonObject();
                files.put(name, new Item(item.getString("sha256"), Instant.parse(item.getString("modified"))));
            });
            return new Manifest(Instant.parse(manifest.getString("madeAt")), files);
        } catch (RuntimeException e) {
            // JSON-P has three kinds of exception for a member that is missing or of the wrong type.
            throw new IOException("its manifest is malformed", e);
        }
    }

    /** Leaves the stream open. */
    void write(OutputStream out) {
        JsonGenerator json = JSON.createGenerator(out)
                .writeStartObject()
                .write("format", Layout.FORMAT)
                .write("madeAt", madeAt.toString())
                .writeStartObject("files");
        files.forEach((name, item) -> json.writeStartObject(name)
                .write("sha256", item.sha256())
                .write("modified", item.modified().toString())
                .writeEnd());
        json.writeEnd().writeEnd().flush();
    }
}
