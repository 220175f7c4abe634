package org.beacon112.it.harness;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A relay to a port of loopback, which a test can unplug. */
public final class Cable implements AutoCloseable {
    private final InetAddress loopback = InetAddress.getLoopbackAddress();
    private final ServerSocket entrance;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new ArrayList<>();
    private final List<Future<?>> work = new ArrayList<>();
    private final int serverPort;
    private boolean plugged = true;

    public Cable(int serverPort) throws IOException {
        this(InetAddress.getLoopbackAddress(), serverPort);
    }

    public Cable(InetAddress address, int serverPort) throws IOException {
        entrance = new ServerSocket(0, 50, address);
        this.serverPort = serverPort;
        // Ends with the exception that closing the entrance causes.
        work.add(threads.submit(() -> {
            while (true) {
                relay(entrance.accept());
            }
        }));
    }

    public URI url() {
        return URI.create("http://" + entrance.getInetAddress().getHostAddress() + ":" + entrance.getLocalPort() + "/");
    }

    public synchronized void unplug() throws IOException {
        plugged = false;
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    public synchronized void plugIn() {
        plugged = true;
    }

    @Override
    public synchronized void close() throws IOException {
        entrance.close();
        unplug();
        work.forEach(task -> task.cancel(true));
        threads.shutdown();
    }

    private synchronized void relay(Socket client) throws IOException {
        if (!plugged) {
            client.close();
            return;
        }
        Socket server = new Socket(loopback, serverPort);
        client.setTcpNoDelay(true);
        server.setTcpNoDelay(true);
        sockets.addAll(List.of(client, server));
        work.add(threads.submit(() -> copy(client, server)));
        work.add(threads.submit(() -> copy(server, client)));
    }

    private static long copy(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            return from.getInputStream().transferTo(to.getOutputStream());
        }
    }
}
