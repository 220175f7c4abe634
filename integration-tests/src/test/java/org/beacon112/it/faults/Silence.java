package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.Closeable;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.it.harness.Command;

/** Servers on loopback that hang: the kernel takes what is sent to them, and nothing comes back. */
final class Silence implements AutoCloseable {
    private final List<Closeable> open = new ArrayList<>();

    /** @param port 0 for any */
    int tcp(int port) throws IOException {
        ServerSocket socket = new ServerSocket(port, 4096, InetAddress.getLoopbackAddress());
        open.add(socket);
        return socket.getLocalPort();
    }

    void udp(int port) throws IOException {
        open.add(new DatagramSocket(port, InetAddress.getLoopbackAddress()));
    }

    /** Puts a pipe in the place of a JVM's hosts file, so that each look-up hangs as the system's resolver can. */
    void resolver(Path hosts) throws IOException {
        Path sound = Files.copy(hosts, hosts.resolveSibling("sound"));
        Path pipe = hosts.resolveSibling("pipe");
        assertThat(Command.start(List.of("mkfifo", pipe.toString())).await().status())
                .isZero();
        RandomAccessFile writer = new RandomAccessFile(pipe.toFile(), "rw");
        Files.move(pipe, hosts, StandardCopyOption.ATOMIC_MOVE);
        open.add(() -> Files.move(sound, hosts, StandardCopyOption.ATOMIC_MOVE));
        open.add(writer);
    }

    @Override
    public void close() throws IOException {
        for (Closeable one : open) {
            one.close();
        }
    }
}
