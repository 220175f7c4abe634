package org.beacon112.persistence.outage;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;

/** The records of the {@link Spool} that cannot be replayed, each in a file, until an operator removes them. */
public record SetAside(Path data) {
    public Path directory() {
        return data.resolve(Spool.DIRECTORY).resolve("set-aside");
    }

    /** The same line again is the same file. */
    public Path add(byte[] line) throws IOException {
        Path file = directory().resolve(UUID.nameUUIDFromBytes(line) + ".record");
        SyncedFiles.replace(file, out -> out.write(line));
        return file;
    }

    public List<Path> files() throws IOException {
        return SyncedFiles.list(directory(), ".*\\.record");
    }

    /** By their text, which a damaged one has too. */
    public void erase(Predicate<String> wanted) throws IOException {
        for (Path file : files()) {
            if (wanted.test(new String(Files.readAllBytes(file), UTF_8))) {
                SyncedFiles.delete(file);
            }
        }
    }
}
