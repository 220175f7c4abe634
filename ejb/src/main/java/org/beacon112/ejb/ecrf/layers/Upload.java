package org.beacon112.ejb.ecrf.layers;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.ejb.ecrf.imports.Progress;

/** A received file, in a directory of its own that goes when this is closed. */
final class Upload implements AutoCloseable {
    static final long MAX_BYTES = 512L << 20;

    private final Path directory;
    private final long limit;

    Upload(long limit) throws IOException {
        this.limit = limit;
        // The server's own is in the data directory and is emptied at each start.
        String temporary = System.getProperty("jboss.server.temp.dir", System.getProperty("java.io.tmpdir"));
        directory = Files.createTempDirectory(Path.of(temporary), "import");
    }

    /** @param length as announced; 0 if it was not */
    Path receive(InputStream in, long length, Progress progress) throws ImportException, IOException {
        requireWithinLimit(length);
        Path file = directory.resolve("upload");
        try (OutputStream out = Files.newOutputStream(file)) {
            byte[] buffer = new byte[64 * 1024];
            long received = 0;
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                received += count;
                requireWithinLimit(received);
                out.write(buffer, 0, count);
                progress.at(Progress.Stage.RECEIVING, length > 0 ? (double) received / length : 0);
            }
        }
        return file;
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            for (Path file : files.toList()) {
                Files.delete(file);
            }
        }
        Files.delete(directory);
    }

    private void requireWithinLimit(long bytes) throws ImportException {
        if (bytes > limit) {
            throw new ImportException(
                    ImportException.Reason.TOO_LARGE,
                    "the file is larger than the limit of " + (limit >> 20) + " MiB. Zip it, simplify the boundaries,"
                            + " or split the layer");
        }
    }
}
