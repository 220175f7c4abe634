package org.beacon112.it.desk;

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

/** A loopback relay between browser and server, which a test can unplug. */
final class Cable implements AutoCloseable {
    private final InetAddress loopback = InetAddress.getLoopbackAddress();
    private final ServerSocket entrance = new ServerSocket(0, 50, loopback);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final List<Socket> sockets = new ArrayList<>();
    private final List<Future<?>> work = new ArrayList<>();
    private final int serverPort;
    private boolean plugged = true;

    Cable(int serverPort) throws IOException {
        this.serverPort = serverPort;
        // Ends with the exception that closing the entrance causes.
        work.add(threads.submit(() -> {
            while (true) {
                relay(entrance.accept());
            }
        }));
    }

    URI url() {
        return URI.create("http://" + loopback.getHostAddress() + ":" + entrance.getLocalPort() + "/");
    }

    synchronized void unplug() throws IOException {
        plugged = false;
        for (Socket socket : sockets) {
            socket.close();
        }
    }

    synchronized void plugIn() {
        plugged = true;
    }

    @Override
    public synchronized void close() throws IOException {
        entrance.close();
        unplug();
        work.forEach(task -> task.cancel(true));
        threads.shutdown();
    }

    private synchronized void relay(Socket browser) throws IOException {
        if (!plugged) {
            browser.close();
            return;
        }
        Socket server = new Socket(loopback, serverPort);
        sockets.addAll(List.of(browser, server));
        work.add(threads.submit(() -> copy(browser, server)));
        work.add(threads.submit(() -> copy(server, browser)));
    }

    private static long copy(Socket from, Socket to) throws IOException {
        try (from;
                to) {
            return from.getInputStream().transferTo(to.getOutputStream());
        }
    }
}
