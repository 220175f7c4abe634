package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Sip;
import org.junit.jupiter.api.Test;

/** A provider's phones all register again, as fast as its trunk carries them. */
class StormIT {
    private static final int REQUESTS = Scale.of(15_000, 100_000);

    private final Map<Integer, Integer> answers = new ConcurrentSkipListMap<>();

    @Test
    void emergenciesAndTheConsoleAreServedThroughout() throws Exception {
        SingleNode node = SingleNode.running();
        Instance instance = node.instance();
        Api console = instance.signIn("admin");
        List<Duration> looks = new ArrayList<>();
        List<Duration> starts = new ArrayList<>();
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try (Load load = node.load();
                Socket trunk = new Socket(InetAddress.getLoopbackAddress(), instance.port(Instance.BORDER))) {
            load.awaitTexts();
            trunk.setSoTimeout((int) Eventually.LIMIT.toMillis());
            Instant began = Instant.now();
            Future<?> sent = threads.submit(() -> register(trunk));
            Future<?> answered = threads.submit(() -> read(trunk));
            do {
                Instant asked = Instant.now();
                console.get("/api/v1/overview").object();
                Instant shown = Instant.now();
                looks.add(Duration.between(asked, shown));
                try (App app = App.at(instance)) {
                    app.start(App.GENEVA);
                    starts.add(Duration.between(shown, Instant.now()));
                    app.sendOk(app.message(258));
                }
                Thread.sleep(200);
            } while (!answered.isDone());
            Duration lasted = Duration.between(began, Instant.now());
            answered.get();
            sent.get();
            assertThat(answers.keySet()).isSubsetOf(200, 486);
            Results.note(
                    "storm",
                    "%d REGISTERs in %s, answered %s; the slowest of %d overviews took %s, and of as many new chats %s"
                            .formatted(
                                    REQUESTS,
                                    Results.seconds(lasted),
                                    answers,
                                    looks.size(),
                                    Results.seconds(Series.longest(looks.stream())),
                                    Results.seconds(Series.longest(starts.stream()))));
            Results.note("storm, the load beside it", node.finishUnharmed(load));
        } finally {
            threads.shutdownNow();
        }
    }

    private static Void register(Socket trunk) throws IOException {
        OutputStream out = new BufferedOutputStream(trunk.getOutputStream(), 1 << 16);
        for (int i = 0; i < REQUESTS; i++) {
            String phone = "<sip:phone" + i % 1000 + "@storm.example>";
            List<String> lines = List.of(
                    "Via: SIP/2.0/TCP storm.invalid;branch=z9hG4bK" + i,
                    "From: " + phone + ";tag=" + i,
                    "To: " + phone,
                    "Call-ID: storm-" + i,
                    "CSeq: 1 REGISTER",
                    "Contact: <sip:phone@storm.invalid>");
            out.write(new Sip("REGISTER sip:storm.example SIP/2.0", lines, "").bytes());
        }
        out.flush();
        return null;
    }

    private Void read(Socket trunk) throws IOException {
        InputStream in = new BufferedInputStream(trunk.getInputStream());
        for (int i = 0; i < REQUESTS; i++) {
            answers.merge(Sip.read(in).orElseThrow().status(), 1, Integer::sum);
        }
        return null;
    }
}
