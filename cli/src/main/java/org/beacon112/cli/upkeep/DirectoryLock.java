package org.beacon112.cli.upkeep;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.beacon112.cli.run.DataDirectory;
import org.jspecify.annotations.Nullable;

/** The lock that a running node holds on its data directory. No node starts while a command has it. */
public final class DirectoryLock implements AutoCloseable {
    private final @Nullable FileChannel channel;
    private final boolean held;

    private DirectoryLock(@Nullable FileChannel channel, boolean shared) throws IOException {
        this.channel = channel;
        held = channel == null || channel.tryLock(0, Long.MAX_VALUE, shared) != null;
    }

    /** Writes nothing, and is shared with other readers. */
    public static DirectoryLock toRead(DataDirectory directory) throws IOException {
        return new DirectoryLock(Files.exists(directory.lock()) ? FileChannel.open(directory.lock()) : null, true);
    }

    public static DirectoryLock toWrite(DataDirectory directory) throws IOException {
        return new DirectoryLock(
                FileChannel.open(directory.lock(), StandardOpenOption.CREATE, StandardOpenOption.WRITE), false);
    }

    /** If not, a node runs on the directory, or a restore. */
    public boolean isHeld() {
        return held;
    }

    @Override
    public void close() throws IOException {
        if (channel != null) {
            channel.close();
        }
    }
}
