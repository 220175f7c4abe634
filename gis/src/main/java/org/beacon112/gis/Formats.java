package org.beacon112.gis;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Tells files apart by how they begin, since an upload has no name. */
final class Formats {
    static final String EXPORT = "Export it as GeoJSON, Shapefile, GeoPackage or CSV";

    private static final int SAMPLE = 64 * 1024;
    private static final int MAX_LISTED = 50;

    private Formats() {}

    static Dataset open(Path file, Dataset.Options options) throws IOException, GisException {
        return magic(file).startsWith("PK\3\4") ? Archive.open(file, options) : openUnpacked(file, options);
    }

    static Dataset openUnpacked(Path file, Dataset.Options options) throws IOException, GisException {
        String magic = magic(file);
        if (magic.startsWith("SQLite format 3\0")) {
            return GeoPackageReader.open(file, options);
        }
        if (magic.startsWith("\0\0'\n")) {
            throw new GisException(
                    "this is one part of a Shapefile. Send a zip of its .shp, .shx, .dbf, .prj and .cpg");
        }
        String sample = sample(file, options);
        String text = Feature.tidy(sample);
        if (text.isEmpty()) {
            throw new GisException("the file is empty. Export or copy it again");
        }
        if (text.matches("(?s)(\\{|\\[\\s*[\\[\\]{]|/[/*].*\\{).*")) {
            return new GeoJsonReader(file, options);
        }
        if (text.startsWith("<")) {
            throw new GisException("the file is XML, such as KML or GML, and not JSON. " + EXPORT);
        }
        if (text.chars().anyMatch(c -> c < '\t')) {
            throw new GisException("the file is in no known format. " + EXPORT);
        }
        return TableReader.open(file, sample, options);
    }

    /** The one that the user named, or the only one. */
    static String choose(List<String> tables, @Nullable String wanted, String container) throws GisException {
        List<String> matches = tables.stream()
                .filter(table -> wanted == null || table.equalsIgnoreCase(wanted))
                .toList();
        if (matches.size() != 1) {
            throw new GisException("the " + container + " holds " + list(tables)
                    + (wanted == null ? "" : ", and not '" + wanted + "'") + ". Choose one with the option 'table'");
        }
        return matches.get(0);
    }

    static String list(Collection<String> names) {
        return names.stream().limit(MAX_LISTED).collect(Collectors.joining(", "))
                + (names.size() > MAX_LISTED ? ", …" : "");
    }

    private static String magic(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            return new String(in.readNBytes(16), ISO_8859_1);
        }
    }

    private static String sample(Path file, Dataset.Options options) throws IOException {
        try (SavedText text = new SavedText(Files.newInputStream(file), options.encoding())) {
            StringBuilder sample = new StringBuilder();
            char[] buffer = new char[4096];
            for (int count = 0; count >= 0 && sample.length() < SAMPLE; count = text.read(buffer)) {
                sample.append(buffer, 0, count);
            }
            return sample.toString();
        }
    }
}
