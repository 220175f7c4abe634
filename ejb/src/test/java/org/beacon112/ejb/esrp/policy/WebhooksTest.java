package org.beacon112.ejb.esrp.policy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.beacon112.ejb.esrp.policy.Webhooks.Result;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhooksTest {
    private static final Notice NOTICE =
            new Notice(Instant.EPOCH, "urn:call", 3, "a set", "full", "It \"is\" full", "zurich", "bern");

    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final BlockingQueue<Result> results = new LinkedBlockingQueue<>();
    private final List<String> bodies = new CopyOnWriteArrayList<>();
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private final Webhooks webhooks =
            new Webhooks(HttpClient.newBuilder().executor(threads).build(), Duration.ofMillis(1), results::add);
    private HttpServer server;

    /** The path is the number of requests that fail before one is taken, or {@code stalled}. */
    @BeforeEach
    void listen() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 100);
        server.setExecutor(threads);
        server.createContext("/stalled", exchange -> {
            released.join();
            exchange.sendResponseHeaders(204, -1);
        });
        server.createContext("/", exchange -> {
            bodies.add(new String(exchange.getRequestBody().readAllBytes(), UTF_8));
            exchange.sendResponseHeaders(
                    bodies.size()
                                    > Integer.parseInt(
                                            exchange.getRequestURI().getPath().substring(1))
                            ? 204
                            : 500,
                    -1);
        });
        server.start();
    }

    @AfterEach
    void stop() {
        released.complete(true);
        server.stop(0);
        threads.shutdown();
    }

    private URI at(String path) {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/" + path);
    }

    @ParameterizedTest
    @CsvSource({"0, 1, DELIVERED", "2, 3, DELIVERED", "9, 3, FAILED"})
    void triesThreeTimes(String failures, int requests, Result result) throws InterruptedException {
        webhooks.post(at(failures), NOTICE);

        assertThat(results.poll(1, TimeUnit.MINUTES)).isEqualTo(result);
        assertThat(bodies).hasSize(requests);
        assertThat(JsonText.parse(bodies.get(0)).required("reason").text()).isEqualTo("It \"is\" full");
        assertThat(webhooks.recent())
                .singleElement()
                .extracting(Webhooks.Delivery::recipient)
                .isEqualTo("http://" + at("").getAuthority());
    }

    @Test
    void aStalledRecipientHasABoundAndHoldsUpNoOther() throws InterruptedException {
        IntStream.rangeClosed(0, Webhooks.MAX_PENDING).forEach(i -> webhooks.post(at("stalled"), NOTICE));
        assertThat(results.poll()).isEqualTo(Result.DROPPED);

        webhooks.post(at("0"), NOTICE);

        assertThat(results.poll(1, TimeUnit.MINUTES)).isEqualTo(Result.DELIVERED);
    }
}
