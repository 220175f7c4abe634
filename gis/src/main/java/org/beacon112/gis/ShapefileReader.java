package org.beacon112.gis;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads a Shapefile: shapes from the .shp, found through the .shx if there is one, and attributes from the .dbf. */
final class ShapefileReader implements Dataset {
    private static final int FILE_CODE = 9994;
    private static final int HEADER_BYTES = 100;
    private static final int MAX_TEXT_BYTES = 64 * 1024;
    /** With height and measure. */
    private static final int MAX_BYTES_PER_VERTEX = 32;

    private final Map<String, Path> parts;
    private final Options options;

    /** @param parts by extension */
    ShapefileReader(Map<String, Path> parts, Options options) {
        this.parts = parts;
        this.options = options;
    }

    @Override
    public String format() {
        return "Shapefile";
    }

    @Override
    public Optional<String> crs() throws IOException {
        return text("prj");
    }

    @Override
    public List<String> read(Sink sink) throws IOException, GisException {
        Charset encoding = options.encoding() != null
                ? options.encoding()
                : CodePages.named(text("cpg").orElse(""));
        try (RandomAccessFile shapes = new RandomAccessFile(required("shp").toFile(), "r");
                DataInputStream index = parts.containsKey("shx") ? stream(required("shx")) : null;
                DataInputStream attributes = stream(required("dbf"))) {
            if (shapes.readInt() != FILE_CODE) {
                throw new GisException("the .shp file is no Shapefile. Export the layer again");
            }
            shapes.seek(HEADER_BYTES);
            if (index != null) {
                index.skipNBytes(HEADER_BYTES);
            }
            DbaseTable table = new DbaseTable(attributes, encoding);
            for (int number = 1; number <= table.rows(); number++) {
                byte[] shape = nextShape(shapes, index);
                Optional<Map<String, String>> row = table.next();
                if (row.isPresent()) {
                    sink.accept(
                            BinaryGeometry.feature(
                                    number, row.get(), BinaryGeometry.Encoding.SHAPEFILE, shape, options.maxVertices()),
                            (double) number / table.rows());
                }
            }
            if ((index == null ? shapes.length() - shapes.getFilePointer() : index.available()) >= Long.BYTES) {
                throw mismatch();
            }
            return table.guessed() ? List.of(SavedText.GUESSED) : List.of();
        } catch (EOFException e) {
            throw mismatch();
        }
    }

    /** Editing leaves dead records in a .shp, which only the index skips. Offsets and lengths count 16-bit words. */
    private byte[] nextShape(RandomAccessFile shapes, @Nullable DataInputStream index)
            throws IOException, GisException {
        if (index != null) {
            shapes.seek(2 * Integer.toUnsignedLong(index.readInt()));
            index.readInt();
        }
        byte[] header = new byte[Long.BYTES];
        shapes.readFully(header);
        long length = 2 * Integer.toUnsignedLong(ByteBuffer.wrap(header).getInt(Integer.BYTES));
        if (length > shapes.length() - shapes.getFilePointer()) {
            throw mismatch();
        }
        if (length > HEADER_BYTES + MAX_BYTES_PER_VERTEX * options.maxVertices()) {
            throw Shapes.tooManyVertices();
        }
        byte[] shape = new byte[Math.toIntExact(length)];
        shapes.readFully(shape);
        return shape;
    }

    private Path required(String extension) throws GisException {
        Path part = parts.get(extension);
        if (part == null) {
            throw new GisException("the Shapefile has no ." + extension + " file. Keep all its files together");
        }
        return part;
    }

    private Optional<String> text(String extension) throws IOException {
        Path part = parts.get(extension);
        if (part == null) {
            return Optional.empty();
        }
        try (InputStream in = Files.newInputStream(part)) {
            StringWriter text = new StringWriter();
            new SavedText(new ByteArrayInputStream(in.readNBytes(MAX_TEXT_BYTES)), null).transferTo(text);
            return Optional.of(text.toString().strip()).filter(content -> !content.isEmpty());
        }
    }

    private static DataInputStream stream(Path file) throws IOException {
        return new DataInputStream(new BufferedInputStream(Files.newInputStream(file)));
    }

    private static GisException mismatch() {
        return new GisException("the Shapefile's .shp, .shx and .dbf do not have the same features: one is cut short or"
                + " from another export. Export or copy them again");
    }
}
