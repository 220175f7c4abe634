package org.beacon112.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;

/**
 * The Unix socket at which a node with the embedded database serves the commands on its machine. Only the data
 * directory's owner can reach it, so it needs no password. A client sends one byte, and reads to the end.
 */
public record ControlSocket(Path data) {
    public static final byte SNAPSHOT = 'S';
    public static final byte GLANCE = 'G';

    /** The shortest limit of a socket's path among the systems. */
    private static final int MAX_PATH_BYTES = 100;

    private interface Opener<T> {
        T open(UnixDomainSocketAddress address) throws IOException;
    }

    public Path file() {
        return data.toAbsolutePath().resolve("control/socket");
    }

    public ServerSocketChannel listen() throws IOException {
        Files.setPosixFilePermissions(
                Files.createDirectories(file().getParent()), PosixFilePermissions.fromString("rwx------"));
        Files.deleteIfExists(file());
        return at(
                address -> ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(address));
    }

    public SocketChannel ask(byte question) throws IOException {
        SocketChannel channel = at(SocketChannel::open);
        channel.write(ByteBuffer.wrap(new byte[] {question}));
        return channel;
    }

    /** A path that is too long is reached through a link. */
    private <T> T at(Opener<T> opener) throws IOException {
        if (file().toString().getBytes(UTF_8).length <= MAX_PATH_BYTES) {
            return opener.open(UnixDomainSocketAddress.of(file()));
        }
        Path link = Files.createTempDirectory("beacon112").resolve("link");
        try {
            Files.createSymbolicLink(link, file().getParent());
            return opener.open(UnixDomainSocketAddress.of(link.resolve(file().getFileName())));
        } finally {
            Files.deleteIfExists(link);
            Files.delete(link.getParent());
        }
    }
}
