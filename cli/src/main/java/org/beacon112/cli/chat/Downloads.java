package org.beacon112.cli.chat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/** Keeps the files that a PSAP sends, each under a name of ours and never in place of another. */
final class Downloads {
    private static final int MAX_FILES = 200;

    private @Nullable Path directory;
    private int count;

    /** @param directory null for a new temporary one, made when the first file comes */
    Downloads(@Nullable Path directory) {
        this.directory = directory;
    }

    Path save(Part file) throws IOException {
        if (++count > MAX_FILES) {
            throw new IOException("a chat may bring " + MAX_FILES + " files");
        }
        Path folder =
                directory == null ? Files.createTempDirectory("beacon-chat-") : Files.createDirectories(directory);
        directory = folder;
        String name = Attachment.of(0, file).name().replaceAll("[^\\w.-]", "_");
        for (int prefix = count; ; prefix++) {
            Path path = folder.resolve(prefix + "-" + name);
            if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
                return Files.write(path, file.decoded(), StandardOpenOption.CREATE_NEW);
            }
        }
    }
}
