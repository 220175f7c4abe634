package org.beacon112.it.esrp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** An HTTP server on loopback, as a LIS or a recipient of notices. A path without an answer is silent until the end. */
final class WebMock implements AutoCloseable {
    private final HttpServer server =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 100);
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final CompletableFuture<Boolean> closed = new CompletableFuture<>();
    private final List<String> requests = new CopyOnWriteArrayList<>();

    WebMock() throws IOException {
        server.setExecutor(threads);
        server.createContext("/", exchange -> {
            note(exchange);
            closed.join();
        });
        server.start();
    }

    String url(String path) {
        return "http://127.0.0.1:" + server.getAddress().getPort() + path;
    }

    /** Returns the URL. */
    String answering(String path, int status, String header, String value, String body) {
        server.createContext(path, exchange -> {
            note(exchange);
            byte[] bytes = body.getBytes(UTF_8);
            exchange.getResponseHeaders().add(header, value);
            exchange.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
            exchange.getResponseBody().write(bytes);
            exchange.close();
        });
        return url(path);
    }

    /** The path and body of each, with a blank between them. */
    List<String> requests() {
        return List.copyOf(requests);
    }

    @Override
    public void close() {
        closed.complete(true);
        server.stop(0);
        threads.shutdown();
    }

    private void note(HttpExchange exchange) throws IOException {
        requests.add(exchange.getRequestURI().getPath() + " "
                + new String(exchange.getRequestBody().readAllBytes(), UTF_8));
    }
}
