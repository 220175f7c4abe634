package org.beacon112.cli.backup;

import static java.util.Objects.requireNonNull;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.security.DigestInputStream;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.beacon112.cli.node.Failure;
import org.beacon112.cli.node.Terminal;
import org.beacon112.persistence.snapshot.SnapshotReader;

/** A backup that has been read to its end and found whole. */
final class Archive implements AutoCloseable {
    private final ZipFile zip;
    private final Manifest manifest;
    private final SnapshotReader.Contents database;

    private Archive(ZipFile zip) throws IOException, Failure {
        this.zip = zip;
        manifest = readManifest(zip);
        for (String name : List.of(Layout.DATABASE, Layout.SETTINGS)) {
            if (!manifest.files().containsKey(name)) {
                throw new IOException("it lacks " + name);
            }
        }
        for (Map.Entry<String, Manifest.Item> file : manifest.files().entrySet()) {
            verify(file.getKey(), file.getValue());
        }
        try (InputStream in = read(Layout.DATABASE)) {
            database = new SnapshotReader(in).survey();
        }
    }

    /** @throws IOException with the end of a sentence, if it is damaged */
    static Archive open(Path file) throws IOException, Failure {
        ZipFile zip;
        try {
            zip = new ZipFile(file.toFile());
        } catch (ZipException | EOFException e) {
            throw new IOException("it is cut short, or no ZIP file", e);
        }
        try {
            return new Archive(zip);
        } catch (IOException | Failure e) {
            zip.close();
            throw e;
        }
    }

    int schema() {
        return database.schema();
    }

    List<String> names(String prefix) {
        return manifest.files().keySet().stream()
                .filter(name -> name.startsWith(prefix))
                .toList();
    }

    InputStream read(String name) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            throw new IOException("it lacks " + Terminal.safe(name));
        }
        return zip.getInputStream(entry);
    }

    /** The file appears whole or not at all, for its owner alone, with the time that it had. */
    void extract(String name, Path target) throws IOException {
        try (InputStream in = read(name)) {
            PrivateFiles.write(target, in);
        }
        Files.setLastModifiedTime(
                target, FileTime.from(requireNonNull(manifest.files().get(name)).modified()));
    }

    String summary() {
        long recordings = names(Layout.RECORDINGS).stream()
                .map(name -> name.substring(0, name.lastIndexOf('/')))
                .distinct()
                .count();
        return "made " + manifest.madeAt() + ", schema " + schema()
                + ", conversations: " + database.rows().getOrDefault("conversation", 0L)
                + ", rows in all: "
                + database.rows().values().stream().mapToLong(rows -> rows).sum()
                + ", recordings: " + recordings + ", other files: "
                + names(Layout.DATA).size();
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    private static Manifest readManifest(ZipFile zip) throws IOException, Failure {
        ZipEntry entry = zip.getEntry(Layout.MANIFEST);
        if (entry == null) {
            throw new IOException("it has no " + Layout.MANIFEST);
        }
        // ZipFile does not look at the checksum itself.
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            byte[] json = in.readAllBytes();
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException();
            }
            return Manifest.read(json);
        } catch (ZipException | EOFException e) {
            throw new IOException("its manifest is damaged", e);
        }
    }

    private void verify(String name, Manifest.Item item) throws IOException {
        if (!Layout.isAllowed(name)) {
            throw new IOException("it holds " + Terminal.safe(name) + ", which belongs in no backup");
        }
        try (DigestInputStream in = new DigestInputStream(read(name), Manifest.digest())) {
            in.transferTo(OutputStream.nullOutputStream());
            if (!HexFormat.of().formatHex(in.getMessageDigest().digest()).equals(item.sha256())) {
                throw new ZipException();
            }
        } catch (ZipException | EOFException e) {
            throw new IOException(name + " in it is damaged", e);
        }
    }
}
