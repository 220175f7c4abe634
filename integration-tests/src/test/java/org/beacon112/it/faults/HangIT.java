package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.UnaryOperator;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A LIS, an ECRF, the DNS and an outside PSAP all hang at once, and have never answered before. */
class HangIT {
    private static final String FIRE = App.SOS + ".fire";
    private static final String POLICE = App.SOS + ".police";
    private static final String PSAP_NAME = "psap.beacon112.internal";
    private static final int CALLERS = Scale.of(4, 30);

    /** Both are raised, but the one that names the cause takes ten seconds. */
    private static final String NAME_ALARM = Scale.LONG ? "dnsFailing" : "nextHopDown";

    /** @param request makes a request depend on that server */
    private record Hang(String server, String service, UnaryOperator<Sip> request, String alarm, String subject) {}

    private final ExecutorService callers = Executors.newCachedThreadPool();
    private Instance instance;

    @AfterEach
    void stop() {
        callers.shutdownNow();
    }

    @Test
    void everyCallerReachesADeskAndAnAlarmNamesEachServer() throws Exception {
        SingleNode node = SingleNode.running();
        instance = node.instance();
        try (Silence silence = new Silence();
                Load load = node.load()) {
            silence.tcp(instance.port(SingleNode.LIS));
            silence.tcp(instance.port(SingleNode.ECRF));
            silence.udp(instance.port(Instance.DNS));
            silence.resolver(node.hosts());
            String psap = "sip:fire@127.0.0.1:" + silence.tcp(0) + ";transport=tcp";
            List<Hang> hangs = List.of(
                    new Hang("a LIS", App.SOS, known("+4178"), "lisFailing", ":" + instance.port(SingleNode.LIS)),
                    new Hang("the DNS, for a LIS", App.SOS, known("+4177"), "dnsFailing", "lis.beacon112.internal"),
                    new Hang("the parent ECRF", App.SOS, at("10 10"), "ecrfFailing", "parent.example"),
                    new Hang("an outside PSAP", FIRE, at(Layer.INSIDE), "nextHopDown", psap),
                    new Hang("the DNS, for a PSAP", POLICE, at(Layer.INSIDE), NAME_ALARM, PSAP_NAME));
            try (Layer fire = Layer.serving(instance, FIRE, psap);
                    Layer police = Layer.serving(instance, POLICE, "sip:police@" + PSAP_NAME + ";transport=tcp")) {
                List<Callable<String>> all = hangs.stream()
                        .<Callable<String>>map(hang -> () -> suffer(node, hang))
                        .toList();
                for (Future<String> result : callers.invokeAll(all)) {
                    Results.note("hangs", result.get());
                }
            }
            Results.note("hangs, the load beside them", node.finishUnharmed(load));
        }
    }

    private String suffer(SingleNode node, Hang hang) throws Exception {
        Instant began = Instant.now();
        // Another scenario may have left one, whose count of failures must then grow.
        List<String> before = node.alarms(hang.alarm(), hang.subject());
        Future<Instant> alarm = callers.submit(() -> {
            Eventually.holds(() -> assertThat(node.alarms(hang.alarm(), hang.subject()))
                    .as(hang.server())
                    .isNotEmpty()
                    .isNotEqualTo(before));
            return Instant.now();
        });
        List<Callable<Duration>> calls = new ArrayList<>();
        for (int i = 0; i < CALLERS; i++) {
            boolean voice = i % 2 == 0;
            calls.add(() -> reachDesk(hang, voice));
        }
        List<Duration> waits = new ArrayList<>();
        for (int i = 0; i < Scale.REPEATS; i++) {
            for (Future<Duration> call : callers.invokeAll(calls)) {
                waits.add(call.get());
            }
        }
        return "%s: %d chats and calls reached the default PSAP, the slowest in %s; %s after %s"
                .formatted(
                        hang.server(),
                        waits.size(),
                        Results.seconds(Series.longest(waits.stream())),
                        hang.alarm(),
                        Results.seconds(Duration.between(began, alarm.get())));
    }

    private Duration reachDesk(Hang hang, boolean voice) throws Exception {
        Api bern = instance.as("taker-bern");
        try (App app = App.at(instance)) {
            SipPeer peer = app.peer();
            Sip bare = voice
                    ? Sip.request("INVITE", hang.service(), "<" + app.uri() + ">")
                            .add(
                                    "Contact: <sip:phone@behind-nat.invalid>",
                                    "Call-Info: <" + app.callId() + ">;purpose=emergency-CallId")
                    : app.message(257, "Help").to("MESSAGE", hang.service());
            Instant sent = Instant.now();
            Sip request = peer.send(hang.request().apply(bare));
            // The ESRP itself rings while it waits, so for a call only the desk can tell.
            assertThat(peer.awaitResponse(request, status -> status > 100).status())
                    .isEqualTo(voice ? 180 : 200);
            Eventually.holds(() -> assertThat(bern.conversations(app.callId())).hasSize(1));
            Duration waited = Duration.between(sent, Instant.now());
            assertThat(bern.conversation(app.callId()).getString("state")).isEqualTo("waiting");
            bern.act(app.callId(), "close", "").object();
            return waited;
        }
    }

    private static UnaryOperator<Sip> known(String prefix) {
        return request -> request.add("P-Asserted-Identity: <tel:" + prefix
                + ThreadLocalRandom.current().nextInt(1_000_000, 10_000_000) + ">");
    }

    private static UnaryOperator<Sip> at(String position) {
        return request -> App.located(request, "Help", App.circle(position, 20));
    }
}
