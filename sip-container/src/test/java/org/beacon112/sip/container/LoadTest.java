package org.beacon112.sip.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class LoadTest extends ContainerFixture {
    private static final int IN_FLIGHT = 64;

    private static void pump(Peer caller, int requests) {
        Set<String> open = new HashSet<>();
        for (int i = 0; i < requests + IN_FLIGHT; i++) {
            if (i >= IN_FLIGHT) {
                assertThat(open.remove(caller.expect(200).header("Call-ID"))).isTrue();
            }
            if (i < requests) {
                open.add(caller.send(Text.message()
                                .add("Content-Type: application/pidf+xml")
                                .body(new byte[900]))
                        .header("Call-ID"));
            }
        }
        assertThat(open).isEmpty();
    }

    private static CompletableFuture<Void> answer(Peer peer, int requests) {
        return CompletableFuture.runAsync(() -> {
            for (int i = 0; i < requests; i++) {
                peer.send(peer.expect("MESSAGE").response(200));
            }
        });
    }

    @Test
    void twentyThousandRequestsReachAFreshTcpNextHop() throws Exception {
        Peer hop = tcpHop();
        proxyAllTo(hop.uri("tcp"));
        border.onResponse = response -> {};
        CompletableFuture<Void> answering = answer(hop, 20_000);
        pump(caller(Transport.TCP), 20_000);
        answering.join();
        assertThat(hop.connections).hasValue(1);
        Waits.until(container::activeSessions, 0);
    }

    @Test
    void otherThreadsAnswerAndSendWithoutARace() throws Exception {
        Peer hop = tcpHop();
        ExecutorService workers = Executors.newFixedThreadPool(4);
        border.onInitial = request -> workers.submit(() -> {
                    newRequest("MESSAGE", hop.uri("tcp")).send();
                    request.createResponse(200).send();
                    return null;
                })
                .isDone();
        try {
            CompletableFuture<Void> answering = answer(hop, 5000);
            pump(caller(Transport.TCP), 5000);
            answering.join();
            Waits.until(inner.responses::size, 5000);
            assertThat(inner.responses).allMatch(response -> response.getStatus() == 200);
        } finally {
            workers.shutdown();
        }
    }

    /** The one test that waits for real timers B and F. */
    @Test
    void silenceGivesExactlyOne408() throws Exception {
        Peer caller = caller(Transport.TCP);
        for (String hop : List.of(tcpHop().uri("tcp"), udpHop().uri("udp"))) {
            for (String method : List.of("MESSAGE", "INVITE")) {
                newRequest(method, hop).send();
                caller.send(Text.request(method, "urn:service:sos"));
                proxy(border.request(), hop);
            }
        }
        assertThat(inner.responses.poll(30, TimeUnit.SECONDS)).isNull();
        for (int i = 0; i < 4; i++) {
            caller.expect(408);
            assertThat(inner.response().getStatus()).isEqualTo(408);
            assertThat(border.response().getStatus()).isEqualTo(408);
        }
        caller.expectSilence();
        assertThat(inner.responses).isEmpty();
        assertThat(border.responses).isEmpty();
    }
}
