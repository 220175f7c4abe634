package org.beacon112.media.recording;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A file of a recording, made by its first write. For the disk's thread. */
final class TrackFile {
    private final Path path;
    private @Nullable FileChannel channel;
    private long length;

    TrackFile(Path path) {
        this.path = path;
    }

    boolean isEmpty() {
        return length == 0;
    }

    /** All or nothing: what a full disk leaves of it is cut off again. */
    void append(byte[] bytes) throws IOException {
        try {
            write(length, bytes);
        } catch (IOException e) {
            if (channel != null) {
                channel.truncate(length);
            }
            throw e;
        }
    }

    void write(long position, byte[] bytes) throws IOException {
        if (channel == null) {
            Files.createDirectories(requireNonNull(path.getParent()));
            channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        }
        ByteBuffer buffer = ByteBuffer.wrap(bytes);
        while (buffer.hasRemaining()) {
            channel.write(buffer, position + buffer.position());
        }
        length = Math.max(length, position + bytes.length);
    }

    void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }
}
