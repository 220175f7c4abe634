package org.beacon112.gis;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The features in a GeoJSON, Shapefile, GeoPackage or CSV file. It holds nothing open between calls. */
public interface Dataset {
    /**
     * @param table which of several in a GeoPackage or zip
     * @param encoding in place of what the file says or suggests
     * @param maxVertices of one feature
     */
    record Options(@Nullable String table, @Nullable Charset encoding, long maxVertices) {}

    interface Sink {
        /** @param done the share of the file that has been read, from 0 to 1 */
        void accept(Feature feature, double done) throws GisException;
    }

    /** Tells the format by the content. A zip is unpacked into the file's directory. */
    static Dataset open(Path file, Options options) throws IOException, GisException {
        return Formats.open(file, options);
    }

    String format();

    /** The coordinate reference system as the file states it: a name such as {@code EPSG:2056}, or WKT. */
    Optional<String> crs() throws IOException, GisException;

    /** Hands over the features one by one, and returns remarks on the file's encoding. */
    List<String> read(Sink sink) throws IOException, GisException;
}
