package org.beacon112.sip.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import javax.servlet.sip.SipServletRequest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.restcomm.commons.statistics.reporter.RestcommStatsReporter;

class LifeCycleTest extends ContainerFixture {
    private static List<String> threadsBesides(Set<Thread> known) {
        return Thread.getAllStackTraces().keySet().stream()
                .filter(thread -> !known.contains(thread) && !thread.getName().equals("peer"))
                .map(Thread::getName)
                .distinct()
                .toList();
    }

    @Test
    void onlySuppliedThreadsRunAndNoneRemains() throws Exception {
        container.close();
        assertThat(border.state).isEqualTo("destroyed");
        Set<Thread> before = Thread.getAllStackTraces().keySet();
        ClassLoader original = Thread.currentThread().getContextClassLoader();
        ClassLoader application = new ClassLoader(original) {};
        Thread.currentThread().setContextClassLoader(application);
        try {
            restart(null, Limits.DEFAULT);
        } finally {
            Thread.currentThread().setContextClassLoader(original);
        }
        assertThat(border.state).isEqualTo("initialised as bcf");
        BlockingQueue<List<Object>> seen = new LinkedBlockingQueue<>();
        border.onResponse = response -> seen.add(
                List.of(Thread.currentThread().getName(), Thread.currentThread().getContextClassLoader()));
        proxyAllTo(nobody().replace("127.0.0.1", "localhost"));
        caller(Transport.TCP).ask(Text.message(), 500);
        assertThat(seen).containsExactly(List.of("supplied", application));
        Waits.until(() -> threadsBesides(before), List.of("supplied"));
        container.close();
        Waits.until(() -> threadsBesides(before), List.of());
    }

    /** Its timer would also show as a thread in the test above. */
    @Test
    void theUsageReporterHasNoServerAndNoHttpClient() {
        assertThat(RestcommStatsReporter.getRestcommStatsReporter().getRemoteServer())
                .isNull();
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("metrics"));
        assertThatThrownBy(() -> Class.forName("org.apache.http.impl.client.HttpClients"))
                .isInstanceOf(ClassNotFoundException.class);
    }

    @ParameterizedTest
    @EnumSource(names = {"UDP", "TLS"})
    void aTakenPortIsNamedAndNothingStaysBound(Transport transport) throws Exception {
        container.close();
        int port = port("inner", transport);
        Peer squatter = kept(
                transport == Transport.UDP
                        ? Peer.udp(port, null)
                        : Peer.listening(new ServerSocket(port, 1, Peer.LOOPBACK)));
        assertThatThrownBy(() -> restart(null, Limits.DEFAULT))
                .isInstanceOf(IOException.class)
                .hasMessageStartingWith("Cannot listen for SIP on " + transport + " port " + port);
        squatter.close();
        squatter.expectClosed();
        restart(null, Limits.DEFAULT);
        inner.answersAll();
        client("inner", transport).ask(Text.message(), 200);
    }

    @Test
    void listenersOnAllAddressesNameTheOneInUse() throws Exception {
        listeners.replaceAll(each -> new Listener(
                each.zone(),
                each.transport(),
                new InetSocketAddress(each.address().getPort())));
        restart(null, Limits.DEFAULT);
        for (Peer hop : List.of(udpHop(), tcpHop())) {
            SipServletRequest request = newRequest("MESSAGE", hop.uri(""));
            Messages.setBody(request, new byte[2000], "application/octet-stream");
            request.send();
            Text sent = hop.next();
            assertThat(sent.header("Via")).contains(" 127.0.0.1:");
            hop.send(sent.response(200));
            assertThat(inner.response().getStatus()).isEqualTo(200);
        }
    }

    @Test
    void whatAServletForgetsEndsAfterThreeMinutes() throws Exception {
        Peer caller = caller(Transport.TCP);
        caller.send(Text.message());
        border.request();
        newRequest("MESSAGE", "sip:never.invalid");
        container.sipFactory().createApplicationSession();
        container.binding.expireSessions(Instant.now().plusSeconds(170));
        caller.expectSilence();
        assertThat(container.activeSessions()).isEqualTo(5);
        container.binding.expireSessions(Instant.now().plusSeconds(190));
        caller.expect(500);
    }

    @Test
    void anyThreadMayInvalidateWhatItWillNotSend() throws Exception {
        SipServletRequest request = newRequest("MESSAGE", "sip:never.invalid");
        assertThat(container.activeSessions()).isEqualTo(2);
        request.getApplicationSession().invalidate();
        Waits.until(container::activeSessions, 0);
    }

    @Test
    void aFailingServletGives500AndTheLogIsNeitherFloodedNorToldTheBody() throws Exception {
        border.onInitial = request -> {
            throw new IllegalStateException("Failed at " + request);
        };
        Peer caller = caller(Transport.TCP);
        for (int i = 0; i < 50; i++) {
            caller.ask(Text.message().add("Geolocation: <geo:secret>").body("secret".getBytes(UTF_8)), 500);
        }
        assertThat(warnings).hasSizeBetween(1, 20).noneMatch(entry -> entry.contains("secret"));
        warnings.clear();
    }

    @Test
    void garbageIsNotLogged() throws Exception {
        border.answersAll();
        Peer noisy = caller(Transport.UDP);
        Random random = new Random(112);
        for (int i = 0; i < 200; i++) {
            byte[] bytes = new byte[random.nextInt(500)];
            random.nextBytes(bytes);
            noisy.send(bytes);
        }
        noisy.ask(Text.message(), 200);
    }
}
