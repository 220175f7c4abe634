package org.beacon112.it.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.beacon112.cli.chat.app.Border;
import org.beacon112.cli.chat.app.Call;
import org.beacon112.cli.chat.app.CallEvent;
import org.beacon112.cli.chat.app.Caller;
import org.beacon112.cli.chat.app.LoopbackMedia;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.cli.chat.app.Timing;
import org.beacon112.it.events.Watching;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(ArquillianExtension.class)
class DrainIT {
    private static final String DRAIN = "/api/v1/drain";

    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");

    @AfterEach
    void callOff() {
        admin.delete(DRAIN).object();
    }

    @Test
    void theNodeSaysThatItIsGoingDownAndTakesEmergenciesAllTheSame() throws Exception {
        try (Watching watcher = new Watching(node, "node", "emergency-ElementState");
                App app = App.at(node)) {
            String usual = watcher.start(60).text();

            assertThat(beacon("--reason", "New \"kernel\"").status()).isZero();

            assertThat(watcher.next().text()).contains("goingDown", "New \\\"kernel\\\"");
            assertThat(node.anonymous().get("/health/ready").problem(503)).contains("drained");
            assertThat(node.anonymous().get("/health/live").status()).isEqualTo(200);
            assertThat(admin.metric("beacon112_draining")).isEqualTo(1);
            assertThat(admin.post("/api/v1/probes", "").problem(409)).contains("drained");
            app.start(App.ZURICH);
            assertThat(admin.conversation(app.callId()).getString("psap")).isEqualTo("zurich");
            app.sendOk(app.message(258));

            assertThat(beacon("--cancel").output()).startsWith("In service.");

            assertThat(watcher.next().text()).isEqualTo(usual);
            assertThat(node.anonymous().get("/health/ready").status()).isEqualTo(200);
            watcher.start(0);
        }
    }

    @Test
    void aCallGoesOnAndIsWaitedFor() throws Exception {
        long others = calls();
        CompletableFuture<String> callId = new CompletableFuture<>();
        try (LoopbackMedia media = new LoopbackMedia()) {
            Call call = Call.place(
                    new Border("127.0.0.1", node.port(Instance.BORDER), null),
                    new Opening(new Caller(Caller.temporaryUri(), ""), App.SOS, null, ""),
                    Timing.DEFAULT,
                    media,
                    event -> {
                        if (event instanceof CallEvent.Calling calling) {
                            callId.complete(calling.callId());
                        }
                    });
            Eventually.holds(
                    () -> assertThat(admin.conversations(callId.join())).hasSize(1));
            admin.act(callId.join(), "answer", "").object();

            Command.Result waited = beacon("--wait", "0");

            assertThat(waited.status()).isEqualTo(3);
            assertThat(waited.output()).contains("Draining. Calls: ", "The node stays drained.");
            assertThat(calls()).isPositive();
            assertThat(call.ended()).isNotDone();
            call.hangUp();
            assertThat(call.ended().join().outcome()).isEqualTo(CallEvent.Outcome.ENDED_BY_CALLER);
            Eventually.holds(() -> assertThat(calls()).isLessThanOrEqualTo(others));
        }
    }

    @Test
    void aMistakeIsNamedAndDrainsNothing() throws IOException {
        assertThat(admin.put(DRAIN, "{\"reason\": 5}").problem(400)).contains("must be a string");
        assertThat(beacon("--cancel", "--wait", "5").output()).contains("go neither together nor");
        assertThat(beacon("--status").output()).startsWith("In service.");
    }

    private long calls() {
        return admin.get(DRAIN).object().getInt("calls");
    }

    private Command.Result beacon(String... options) throws IOException {
        return Command.beacon(
                        Stream.concat(Stream.of("drain", "--data", node.data().toString()), Stream.of(options))
                                .toArray())
                .await();
    }
}
