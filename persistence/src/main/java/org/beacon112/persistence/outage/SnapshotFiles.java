package org.beacon112.persistence.outage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beacon112.persistence.ecrf.LayerFile;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.beacon112.persistence.ecrf.StoredLayer;
import org.beacon112.persistence.psap.Change;

/** The copy of what a node needs to start, for when its database is away. Nothing is only here. */
public record SnapshotFiles(Path data) {
    /** Within the data directory. */
    public static final String DIRECTORY = "snapshot";

    private static final String CONFIGURATION = "configuration";
    private static final String CONVERSATION = "conversation";

    public Path directory() {
        return data.resolve(DIRECTORY);
    }

    /** Empty if there is none that this release can read. */
    public Optional<Configuration> configuration() {
        try {
            return Line.parse(Files.readAllBytes(directory().resolve(CONFIGURATION)))
                    .flatMap(line -> line.readable(Configuration.class));
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** @param layers those that are live or will be. Each is written once, before the configuration that needs it. */
    public void write(Configuration configuration, Map<LayerVersion, Supplier<StoredLayer>> layers) throws IOException {
        Set<Path> needed = new HashSet<>();
        for (Map.Entry<LayerVersion, Supplier<StoredLayer>> layer : layers.entrySet()) {
            Path file = file(layer.getKey());
            needed.add(file);
            if (!Files.exists(file)) {
                SyncedFiles.replace(
                        file, out -> LayerFile.write(layer.getValue().get(), out));
            }
        }
        byte[] line = Line.of(CONFIGURATION, "", configuration).bytes();
        SyncedFiles.replace(directory().resolve(CONFIGURATION), out -> out.write(line));
        for (Path file : layerFiles()) {
            if (!needed.contains(file)) {
                SyncedFiles.delete(file);
            }
        }
    }

    /** The layers' files that fail their checksum. */
    public List<Path> damagedLayers() throws IOException {
        List<Path> damaged = new ArrayList<>();
        for (Path file : layerFiles()) {
            try {
                LayerFile.verify(file);
            } catch (IOException e) {
                damaged.add(file);
            }
        }
        return damaged;
    }

    StoredLayer layer(LayerVersion version) {
        try {
            return LayerFile.read(version, file(version));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Each conversation as one change that makes it whole. Of several with one id, the last holds. */
    public void conversations(Consumer<Change> reader) throws IOException {
        if (Files.exists(conversationsFile())) {
            Line.split(
                    conversationsFile(),
                    bytes -> Line.parse(bytes)
                            .flatMap(line -> line.readable(Change.class))
                            .ifPresent(reader));
        }
    }

    /** Both return the size of the file. */
    public long replaceConversations(Stream<Change> all) throws IOException {
        SyncedFiles.replace(conversationsFile(), lines(all));
        return Files.size(conversationsFile());
    }

    public long addConversations(Stream<Change> changed) throws IOException {
        SyncedFiles.append(conversationsFile(), lines(changed));
        return Files.size(conversationsFile());
    }

    public void deleteConversations() throws IOException {
        SyncedFiles.delete(conversationsFile());
    }

    public void delete() throws IOException {
        for (Path file : SyncedFiles.list(directory(), ".*")) {
            SyncedFiles.delete(file);
        }
    }

    private static SyncedFiles.Content lines(Stream<Change> conversations) {
        return out -> {
            for (Change whole : (Iterable<Change>) conversations::iterator) {
                out.write(Line.of(CONVERSATION, whole.conversation().id().toString(), whole)
                        .bytes());
            }
        };
    }

    private Path conversationsFile() {
        return directory().resolve("conversations");
    }

    private List<Path> layerFiles() throws IOException {
        return SyncedFiles.list(directory(), ".*\\.layer");
    }

    /** A purge lets a version's number come again. The time is in seconds, since the database rounds it. */
    private Path file(LayerVersion version) {
        String identity = String.join(
                " ",
                version.layer(),
                Integer.toString(version.version()),
                Long.toString(version.importedAt().getEpochSecond()),
                Long.toString(version.vertices()),
                Integer.toString(version.addresses()));
        return directory().resolve(UUID.nameUUIDFromBytes(identity.getBytes(UTF_8)) + ".layer");
    }
}
