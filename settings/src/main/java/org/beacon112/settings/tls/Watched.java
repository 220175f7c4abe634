package org.beacon112.settings.tls;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What was read from files, and is read anew when they change. Files that cannot be used leave the old value. */
public final class Watched<T> {
    private static final Logger LOG = Logger.getLogger(Watched.class.getName());

    private final String subject;
    private final List<Path> files;
    private final Supplier<T> reader;
    private final Consumer<T> check;
    private volatile T value;
    private List<String> loaded;
    private List<String> seen;
    private @Nullable String complaint;

    /**
     * @param subject for the log, in the plural
     * @param check throws for a value that is not to replace a running one; the first is taken in any case
     */
    public Watched(String subject, List<Path> files, Supplier<T> reader, Consumer<T> check) {
        this.subject = subject;
        this.files = List.copyOf(files);
        this.reader = reader;
        this.check = check;
        loaded = stamps(files);
        seen = loaded;
        value = reader.get();
    }

    public T get() {
        return value;
    }

    /** Reads files only once they have stood still since the last call, as one that is being written may look whole. */
    public synchronized void refresh() {
        List<String> before = seen;
        seen = stamps(files);
        if (seen.equals(loaded) || !seen.equals(before)) {
            return;
        }
        try {
            T next = reader.get();
            check.accept(next);
            if (stamps(files).equals(seen)) {
                value = next;
                loaded = seen;
                complaint = null;
                LOG.info(() -> subject + " were reloaded.");
            }
        } catch (RuntimeException e) {
            // It is tried again, since mending a file's permissions leaves its stamp as it is.
            if (!(seen + e.toString()).equals(complaint)) {
                complaint = seen + e.toString();
                LOG.warning(() -> subject + " stay as they were. " + e.getMessage());
            }
        }
    }

    private static List<String> stamps(List<Path> files) {
        return files.stream().map(Watched::stamp).toList();
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
            return found.fileKey() + " " + found.size() + " " + found.lastModifiedTime();
        } catch (IOException e) {
            return "missing";
        }
    }
}
