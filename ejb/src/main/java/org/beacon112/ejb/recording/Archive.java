package org.beacon112.ejb.recording;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.beacon112.ejb.node.Failures;

/** The directory of recordings, with one directory in it for each, named for its conversation. It needs no database. */
final class Archive {
    private static final Logger LOG = Logger.getLogger(Archive.class.getName());
    private static final Pattern ID = Pattern.compile("[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}");

    private final Path root;
    private final Instant since;

    /** @param since when this node started: an earlier recording without an end was interrupted */
    Archive(Path root, Instant since) {
        this.root = root;
        this.since = since;
    }

    Optional<Recording> find(String conversation) throws IOException {
        String name = conversation.toLowerCase(Locale.ROOT);
        if (!ID.matcher(name).matches()) {
            return Optional.empty();
        }
        return IndexReader.read(root.resolve(name), UUID.fromString(name), since);
    }

    /**
     * Erases the recordings to which nothing was written since the limit, which is asked anew for each. Other files stay.
     *
     * @return how many
     */
    int erase(Supplier<Instant> limit) throws IOException {
        if (!Files.isDirectory(root)) {
            return 0;
        }
        int erased = 0;
        try (DirectoryStream<Path> all = Files.newDirectoryStream(root, Archive::isRecording)) {
            for (Path directory : all) {
                try {
                    erased += eraseIfOld(directory, limit.get()) ? 1 : 0;
                } catch (IOException e) {
                    LOG.warning("The recording " + directory + " cannot be erased: " + Failures.kind(e));
                }
            }
        }
        return erased;
    }

    /** Also one that cannot be played. */
    boolean has(UUID conversation) {
        return isRecording(root.resolve(conversation.toString()));
    }

    void erase(UUID conversation) throws IOException {
        if (has(conversation)) {
            delete(root.resolve(conversation.toString()));
        }
    }

    private static boolean eraseIfOld(Path directory, Instant limit) throws IOException {
        // The directory's own time is that of its newest file's making, so most are judged without being listed.
        if (!Files.getLastModifiedTime(directory).toInstant().isBefore(limit)
                || !IndexReader.lastWritten(directory).isBefore(limit)) {
            return false;
        }
        delete(directory);
        return true;
    }

    private static void delete(Path directory) throws IOException {
        try (DirectoryStream<Path> files = Files.newDirectoryStream(directory)) {
            for (Path file : files) {
                Files.delete(file);
            }
        }
        Files.delete(directory);
    }

    private static boolean isRecording(Path path) {
        return ID.matcher(String.valueOf(path.getFileName())).matches()
                && Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS);
    }
}
