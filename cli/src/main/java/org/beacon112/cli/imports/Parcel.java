package org.beacon112.cli.imports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.beacon112.cli.node.Failure;

/** The one file that is sent: the user's own, or a temporary zip of a Shapefile's parts. */
record Parcel(Path file, boolean temporary) implements AutoCloseable {
    /** The server's limit, so that a larger file is refused before it travels. */
    private static final long MAX_BYTES = 512L << 20;

    private static final List<String> PARTS = List.of("shp", "shx", "dbf", "prj", "cpg");

    static Parcel of(Path file) throws Failure, IOException {
        if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
            throw new Failure(file
                    + (Files.isDirectory(file)
                            ? " is a directory; name the file in it."
                            : Files.exists(file) ? " is not a file that this user can read." : " does not exist."));
        }
        if (PARTS.contains(extension(file))) {
            return zipped(file);
        }
        Path log = file.resolveSibling(file.getFileName() + "-wal");
        if (Files.exists(log) && Files.size(log) > 0) {
            throw new Failure("The latest edits of " + file + " are still in " + log.getFileName()
                    + ". Close the GeoPackage in the program that has it open.");
        }
        requireWithinLimit(file, Files.size(file));
        return new Parcel(file, false);
    }

    static String stem(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", "");
    }

    @Override
    public void close() throws IOException {
        if (temporary) {
            Files.delete(file);
        }
    }

    private static Parcel zipped(Path file) throws Failure, IOException {
        List<Path> parts;
        try (Stream<Path> siblings = Files.list(file.toAbsolutePath().getParent())) {
            // Where names differ only in case, the exact one comes last and counts.
            parts = siblings
                    .filter(each -> stem(each).equalsIgnoreCase(stem(file)) && PARTS.contains(extension(each)))
                    .sorted(Comparator.comparing(each -> stem(each).equals(stem(file))))
                    .collect(Collectors.toMap(Parcel::extension, each -> each, (other, exact) -> exact))
                    .values()
                    .stream()
                    .toList();
        }
        long bytes = 0;
        for (Path part : parts) {
            bytes += Files.size(part);
        }
        requireWithinLimit(file, bytes);
        Parcel parcel = new Parcel(Files.createTempFile("beacon112-", ".zip"), true);
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(parcel.file))) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (Path part : parts) {
                zip.putNextEntry(new ZipEntry(stem(file) + "." + extension(part)));
                Files.copy(part, zip);
            }
        } catch (IOException e) {
            parcel.close();
            throw e;
        }
        return parcel;
    }

    private static void requireWithinLimit(Path file, long bytes) throws Failure {
        if (bytes > MAX_BYTES) {
            throw new Failure(file + " is larger than the limit of " + (MAX_BYTES >> 20)
                    + " MiB. Zip it, simplify the boundaries, or split the layer.");
        }
    }

    private static String extension(Path file) {
        String name = String.valueOf(file.getFileName());
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
