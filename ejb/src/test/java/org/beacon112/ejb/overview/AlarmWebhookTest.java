package org.beacon112.ejb.overview;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import jakarta.json.Json;
import jakarta.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.beacon112.ejb.esrp.policy.Webhooks;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AlarmWebhookTest {
    private static final Alarm FULL = Alarm.warning(Alarm.Kind.DISK_FULL, "data", "A \"quoted\"\nline.");

    private final HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    private final BlockingQueue<JsonObject> received = new LinkedBlockingQueue<>();
    private final BlockingQueue<Webhooks.Result> results = new LinkedBlockingQueue<>();

    /** For the next requests; 0 for no answer. */
    private final Queue<Integer> statuses = new ConcurrentLinkedQueue<>();

    private final Alarms alarms = new Alarms(() -> Instant.EPOCH);
    private final AlarmWebhook webhook = new AlarmWebhook(
            URI.create("http://127.0.0.1:" + server.getAddress().getPort() + "/"),
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build(),
            new AlarmWebhook.Pace(Duration.ofSeconds(1), Duration.ofMillis(2), Duration.ofMillis(300)),
            alarms,
            episode -> new AlarmNotice("a.example", "node:8080", episode).json(),
            results::add);
    private final Thread sender = new Thread(webhook::run);

    AlarmWebhookTest() throws IOException {
        server.createContext("/", exchange -> {
            received.add(Json.createReader(exchange.getRequestBody()).readObject());
            int status = requireNonNullElse(statuses.poll(), 204);
            if (status != 0) {
                exchange.sendResponseHeaders(status, -1);
            }
        });
        server.start();
        alarms.subscribe(webhook::offer);
    }

    @AfterEach
    void stop() {
        sender.interrupt();
        server.stop(0);
    }

    @Test
    void aClearingWaitsForTheRetriesOfItsRaisingAndOnlyAChangeOfSeverityIsNews() throws InterruptedException {
        statuses.addAll(List.of(503, 0));
        alarms.raise(FULL);
        alarms.raise(Alarm.warning(Alarm.Kind.DISK_FULL, "data", "Other figures."));
        alarms.raise(Alarm.critical(Alarm.Kind.DISK_FULL, "data", "Worse."));
        alarms.clear(Alarm.Kind.DISK_FULL, "data");
        sender.start();

        assertThat(List.of(result(), result(), result())).containsOnly(Webhooks.Result.DELIVERED);
        assertThat(received)
                .extracting(notice -> notice.getString("event") + " " + notice.getString("severity"))
                .containsExactly(
                        "raised warning", "raised warning", "raised warning", "raised critical", "cleared critical");
        assertThat(received.remove().getString("detail")).isEqualTo(FULL.detail());
    }

    @ParameterizedTest
    @CsvSource({"500, 6", "429, 6", "404, 1", "302, 1"})
    void aNoticeIsGivenUpAndWhatStillStandsIsPostedAgainLater(int status, int tries) throws InterruptedException {
        statuses.addAll(Collections.nCopies(tries, status));
        alarms.raise(FULL);
        sender.start();

        assertThat(result()).isEqualTo(Webhooks.Result.FAILED);
        assertThat(result()).isEqualTo(Webhooks.Result.DELIVERED);
        assertThat(received)
                .hasSize(tries + 1)
                .allMatch(notice -> notice.getString("kind").equals("disk_full"));
        assertThat(webhook.failure()).isEmpty();
    }

    @Test
    void aRecipientThatIsGoneIsNamed() throws InterruptedException {
        server.stop(0);
        alarms.raise(FULL);
        sender.start();

        assertThat(result()).isEqualTo(Webhooks.Result.FAILED);
        assertThat(webhook.failure().orElseThrow()).contains("127.0.0.1", "could not be asked");
    }

    @Test
    void whatWaitsIsBounded() {
        for (int i = 0; i < AlarmWebhook.MAX_PENDING; i++) {
            webhook.offer(new Alarms.Episode(FULL, Instant.EPOCH, null));
        }
        assertThat(results).isEmpty();

        alarms.raise(FULL);

        assertThat(results).containsExactly(Webhooks.Result.DROPPED);
    }

    private Webhooks.Result result() throws InterruptedException {
        return requireNonNull(results.poll(20, TimeUnit.SECONDS), "no result");
    }
}
