package org.beacon112.persistence.ecrf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.beacon112.protocol.location.Position;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKBReader;
import org.locationtech.jts.io.WKBWriter;

/** A layer's contents in the snapshot. They are streamed, since a country has millions of addresses. */
public final class LayerFile {
    private static final int FORMAT = 1;

    private LayerFile() {}

    /** Leaves the stream open. */
    public static void write(StoredLayer layer, OutputStream file) throws IOException {
        GZIPOutputStream zipped = new GZIPOutputStream(file);
        DataOutputStream out = new DataOutputStream(new BufferedOutputStream(zipped));
        out.writeInt(FORMAT);
        out.writeInt(layer.boundaries().size());
        for (StoredLayer.Boundary boundary : layer.boundaries()) {
            out.writeInt(boundary.number());
            text(out, boundary.service());
            text(out, boundary.uri());
            text(out, boundary.name());
            text(out, boundary.serviceNumber());
            bytes(out, boundary.area() == null ? null : new WKBWriter(2, true).write(boundary.area()));
            text(out, boundary.civic() == null ? null : CivicText.of(boundary.civic()));
        }
        out.writeInt(layer.addresses().size());
        for (StoredLayer.Address address : layer.addresses()) {
            text(out, CivicText.of(address.civic()));
            out.writeDouble(address.position().lat());
            out.writeDouble(address.position().lon());
        }
        out.flush();
        zipped.finish();
    }

    /** Checks it against gzip's checksum, and that this release reads it. */
    public static void verify(Path file) throws IOException {
        try (DataInputStream in = open(file)) {
            if (in.readInt() != FORMAT) {
                throw new IOException(file + " is of a later release");
            }
            in.transferTo(OutputStream.nullOutputStream());
        }
    }

    public static StoredLayer read(LayerVersion version, Path file) throws IOException {
        verify(file);
        try (DataInputStream in = open(file)) {
            in.skipNBytes(Integer.BYTES);
            List<StoredLayer.Boundary> boundaries = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                boundaries.add(boundary(in));
            }
            List<StoredLayer.Address> addresses = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                addresses.add(new StoredLayer.Address(
                        CivicText.parse(requireNonNull(text(in))), new Position(in.readDouble(), in.readDouble())));
            }
            return new StoredLayer(version, boundaries, addresses);
        } catch (ParseException e) {
            throw new IOException(e);
        }
    }

    private static StoredLayer.Boundary boundary(DataInputStream in) throws IOException, ParseException {
        int number = in.readInt();
        String service = requireNonNull(text(in));
        String uri = requireNonNull(text(in));
        String name = requireNonNull(text(in));
        String serviceNumber = text(in);
        byte[] wkb = bytes(in);
        Geometry area = wkb == null ? null : new WKBReader().read(wkb);
        String civic = text(in);
        return new StoredLayer.Boundary(
                number, service, uri, name, serviceNumber, area, civic == null ? null : CivicText.parse(civic));
    }

    private static DataInputStream open(Path file) throws IOException {
        InputStream raw = Files.newInputStream(file);
        try {
            return new DataInputStream(new BufferedInputStream(new GZIPInputStream(raw, 64 << 10)));
        } catch (IOException e) {
            raw.close();
            throw e;
        }
    }

    private static void text(DataOutputStream out, @Nullable String text) throws IOException {
        bytes(out, text == null ? null : text.getBytes(UTF_8));
    }

    private static void bytes(DataOutputStream out, byte @Nullable [] bytes) throws IOException {
        out.writeInt(bytes == null ? -1 : bytes.length);
        if (bytes != null) {
            out.write(bytes);
        }
    }

    private static @Nullable String text(DataInputStream in) throws IOException {
        byte[] bytes = bytes(in);
        return bytes == null ? null : new String(bytes, UTF_8);
    }

    private static byte @Nullable [] bytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        return length < 0 ? null : in.readNBytes(length);
    }
}
