package org.beacon112.gis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** A zip with a Shapefile, or with a file of another format. Entries are unpacked under names of our own. */
final class Archive {
    static final long MAX_UNPACKED_BYTES = 2L << 30;

    private final ZipFile zip;
    private final Path file;
    private final List<? extends ZipEntry> entries;
    private long left = MAX_UNPACKED_BYTES;

    private Archive(ZipFile zip, Path file) {
        this.zip = zip;
        this.file = file;
        // macOS adds a hidden twin of each file.
        entries = zip.stream()
                .filter(entry -> !entry.isDirectory() && !entry.getName().matches("(.*[/\\\\])?\\._.*"))
                .toList();
    }

    static Dataset open(Path file, Dataset.Options options) throws IOException, GisException {
        try (ZipFile zip = openZip(file)) {
            return new Archive(zip, file).unpack(options);
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw new GisException("the zip is damaged, encrypted or packed in an unusual way (" + e.getMessage()
                    + "). Unpack it and zip it again, without a password");
        }
    }

    private static ZipFile openZip(Path file) throws IOException {
        try {
            return new ZipFile(file.toFile(), UTF_8);
        } catch (ZipException e) {
            // Windows writes names in the code page of DOS.
            return new ZipFile(file.toFile(), Charset.forName("IBM437"));
        }
    }

    private Dataset unpack(Dataset.Options options) throws IOException, GisException {
        List<String> names = entries.stream().map(ZipEntry::getName).toList();
        if (names.contains("[Content_Types].xml") || names.contains("content.xml")) {
            throw new GisException("the file is a spreadsheet or other office document. Save it as CSV");
        }
        List<String> readable = matching(names, "shp|gpkg|geojson");
        readable = readable.isEmpty() ? matching(names, "json|csv|tsv") : readable;
        if (readable.isEmpty()) {
            throw new GisException("the zip holds no .shp, .gpkg, .geojson or .csv file, but " + Formats.list(names)
                    + ". " + Formats.EXPORT);
        }
        String wanted = options.table();
        List<String> named = readable.stream()
                .filter(name -> stem(name.replaceFirst(".*[/\\\\]", "")).equalsIgnoreCase(wanted))
                .toList();
        // With one file, the option is left for the tables of a GeoPackage.
        String name = readable.size() == 1
                ? readable.get(0)
                : named.size() == 1 ? named.get(0) : Formats.choose(readable, wanted, "zip");
        if (!extension(name).equals("shp")) {
            String table = readable.size() == 1 ? wanted : null;
            return Formats.openUnpacked(
                    extract(zip.getEntry(name)), new Dataset.Options(table, options.encoding(), options.maxVertices()));
        }
        Map<String, Path> parts = new HashMap<>();
        for (ZipEntry entry : entries) {
            String extension = extension(entry.getName());
            if (stem(entry.getName()).equalsIgnoreCase(stem(name)) && extension.matches("shp|shx|dbf|prj|cpg")) {
                parts.put(extension, extract(entry));
            }
        }
        return new ShapefileReader(parts, options);
    }

    private Path extract(ZipEntry entry) throws IOException, GisException {
        if (entry.getSize() > left) {
            throw new GisException("unpacked, the zip is larger than the limit of 2 GiB. Split the layer");
        }
        left -= entry.getSize();
        Path target = Files.createTempFile(file.toAbsolutePath().getParent(), "entry", null);
        CRC32 checksum = new CRC32();
        try (InputStream in = zip.getInputStream(entry);
                OutputStream out = Files.newOutputStream(target)) {
            byte[] buffer = new byte[64 * 1024];
            long written = 0;
            // No more than the entry claims, whatever it holds.
            for (int count = in.read(buffer); count >= 0 && written < entry.getSize(); count = in.read(buffer)) {
                out.write(buffer, 0, count);
                checksum.update(buffer, 0, count);
                written += count;
            }
        }
        if (checksum.getValue() != entry.getCrc()) {
            throw new ZipException("wrong checksum of " + entry.getName());
        }
        return target;
    }

    private static List<String> matching(List<String> names, String extensions) {
        return names.stream()
                .filter(name -> extension(name).matches(extensions))
                .toList();
    }

    private static String stem(String name) {
        return name.substring(0, Math.max(name.lastIndexOf('.'), 0));
    }

    private static String extension(String name) {
        return name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    }
}
