package org.beacon112.ejb.fetch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;

/** An HTTP server on loopback that answers as it is told. */
public final class MockServer implements AutoCloseable {
    public record Request(String method, String path, Headers headers, String body) {}

    public final List<Request> requests = new CopyOnWriteArrayList<>();

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer http;

    public MockServer() throws IOException {
        this(HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 200));
    }

    public MockServer(HttpServer http) {
        this.http = http;
        http.setExecutor(threads);
        http.start();
    }

    public int port() {
        return http.getAddress().getPort();
    }

    public String url(String path) {
        return "http://127.0.0.1:" + port() + path;
    }

    public MockServer serve(String path, int status, String body) {
        return serve(path, request -> status, body);
    }

    public MockServer serve(String path, Function<Request, Integer> status, String body) {
        http.createContext(path, exchange -> {
            try (exchange) {
                exchange.sendResponseHeaders(status.apply(record(exchange)), 0);
                exchange.getResponseBody().write(body.getBytes(UTF_8));
            }
        });
        return this;
    }

    public void redirect(String path, String location) {
        http.createContext(path, exchange -> {
            try (exchange) {
                record(exchange);
                exchange.getResponseHeaders().add("Location", location);
                exchange.sendResponseHeaders(307, -1);
            }
        });
    }

    /** Begins an answer, and never ends it. */
    public MockServer stall(String path) {
        http.createContext(path, exchange -> {
            record(exchange);
            exchange.sendResponseHeaders(200, 0);
            exchange.getResponseBody().flush();
        });
        return this;
    }

    @Override
    public void close() {
        http.stop(0);
        threads.shutdownNow();
    }

    private Request record(HttpExchange exchange) throws IOException {
        Request request = new Request(
                exchange.getRequestMethod(),
                exchange.getRequestURI().getPath(),
                exchange.getRequestHeaders(),
                new String(exchange.getRequestBody().readAllBytes(), UTF_8));
        requests.add(request);
        return request;
    }
}
