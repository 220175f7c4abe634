package org.beacon112.cli.backup;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a backup: a ZIP file, and at its end the {@link Manifest}. */
final class ArchiveWriter implements AutoCloseable {
    @FunctionalInterface
    interface Content<X extends Exception> {
        void writeTo(OutputStream out) throws IOException, X;
    }

    private final FileChannel file;
    private final ZipOutputStream zip;
    private final Map<String, Manifest.Item> items = new TreeMap<>();

    ArchiveWriter(Path existing) throws IOException {
        file = FileChannel.open(existing, StandardOpenOption.WRITE);
        zip = new ZipOutputStream(new BufferedOutputStream(Channels.newOutputStream(file), 1 << 16));
        // The node's calls need the processor more.
        zip.setLevel(Deflater.BEST_SPEED);
    }

    <X extends Exception> void add(String name, Instant modified, Content<X> content) throws IOException, X {
        MessageDigest digest = Manifest.digest();
        zip.putNextEntry(new ZipEntry(name));
        content.writeTo(new DigestOutputStream(zip, digest));
        items.put(name, new Manifest.Item(HexFormat.of().formatHex(digest.digest()), modified));
    }

    /** False if the file does not exist, as when retention has just erased it. One that grows is taken as it is. */
    boolean copy(String name, Path source) throws IOException {
        if (items.containsKey(name)) {
            return true;
        }
        try (InputStream in = Files.newInputStream(source)) {
            add(name, Files.getLastModifiedTime(source).toInstant(), in::transferTo);
            return true;
        } catch (NoSuchFileException e) {
            return false;
        }
    }

    void finish(Instant madeAt) throws IOException {
        ByteArrayOutputStream manifest = new ByteArrayOutputStream();
        new Manifest(madeAt, items).write(manifest);
        zip.putNextEntry(new ZipEntry(Layout.MANIFEST));
        manifest.writeTo(zip);
        zip.finish();
        zip.flush();
        file.force(true);
    }

    @Override
    public void close() throws IOException {
        try (file) {
            zip.close();
        }
    }
}
