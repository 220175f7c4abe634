package org.beacon112.sip.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.net.http.HttpClient;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import javax.servlet.ServletException;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.SipFactory;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipURI;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** A container with two zones on loopback. Every test also checks that it leaves no session and no warning behind. */
abstract class ContainerFixture {
    private static final HttpClient HTTP =
            HttpClient.newBuilder().sslContext(Certificates.LOCALHOST).build();

    /** Below the ephemeral range, so that no outgoing connection takes a port between its choice and its use. */
    private static final AtomicInteger NEXT_PORT = new AtomicInteger(21_000);

    final ScriptedServlet border = new ScriptedServlet();
    final ScriptedServlet inner = new ScriptedServlet();
    final List<Listener> listeners = new ArrayList<>();
    final List<String> warnings = new CopyOnWriteArrayList<>();
    SipContainer container;

    private final List<Peer> peers = new ArrayList<>();
    private final Handler log = new Handler() {
        @Override
        public void publish(LogRecord entry) {
            if (entry.getLevel().intValue() >= Level.WARNING.intValue()) {
                warnings.add(new SimpleFormatter().format(entry));
            }
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @BeforeEach
    void start() throws IOException {
        Logger.getLogger("").addHandler(log);
        for (Transport transport : Transport.values()) {
            listeners.add(new Listener("border", transport, new InetSocketAddress(Peer.LOOPBACK, freePort())));
        }
        for (Transport transport : List.of(Transport.UDP, Transport.TCP, Transport.TLS)) {
            listeners.add(new Listener("inner", transport, new InetSocketAddress(Peer.LOOPBACK, freePort())));
        }
        restart(null, Limits.DEFAULT);
    }

    void restart(String advertisedHost, Limits limits) throws IOException {
        if (container != null) {
            container.close();
        }
        container = SipContainer.start(
                new ContainerConfig(
                        listeners,
                        advertisedHost,
                        limits,
                        Certificates.LOCALHOST,
                        task -> new Thread(task, "supplied")),
                new SipApplication(
                        "test",
                        Map.of("bcf", border, "esrp", inner),
                        Map.of("border", "bcf", "inner", "esrp"),
                        screens()));
    }

    Map<String, Screen> screens() {
        return Map.of();
    }

    @AfterEach
    void stop() throws IOException {
        try {
            assertThat(warnings).isEmpty();
            Waits.until(container::activeSessions, 0);
        } finally {
            Logger.getLogger("").removeHandler(log);
            container.close();
            for (Peer peer : peers) {
                peer.close();
            }
        }
    }

    static int freePort() throws IOException {
        int port = NEXT_PORT.incrementAndGet();
        try {
            new ServerSocket(port, 1, Peer.LOOPBACK).close();
            new DatagramSocket(port, Peer.LOOPBACK).close();
            return port;
        } catch (SocketException taken) {
            return freePort();
        }
    }

    Listener listener(String zone, Transport transport) {
        return listeners.stream()
                .filter(each -> each.zone().equals(zone) && each.transport() == transport)
                .findFirst()
                .orElseThrow();
    }

    int port(String zone, Transport transport) {
        return listener(zone, transport).address().getPort();
    }

    Peer kept(Peer peer) {
        peers.add(peer);
        return peer;
    }

    Peer caller(Transport transport) throws IOException {
        return client("border", transport);
    }

    Peer client(String zone, Transport transport) throws IOException {
        int port = port(zone, transport);
        return kept(
                switch (transport) {
                    case UDP -> Peer.udp(0, new InetSocketAddress(Peer.LOOPBACK, port));
                    case TCP -> Peer.over(new Socket(Peer.LOOPBACK, port));
                    case TLS ->
                        Peer.over(Certificates.LOCALHOST.getSocketFactory().createSocket(Peer.LOOPBACK, port));
                    case WS -> Peer.webSocket(HTTP, URI.create("ws://localhost:" + port + "/any/path?x=1"));
                    case WSS -> Peer.webSocket(HTTP, URI.create("wss://localhost:" + port));
                });
    }

    Peer tcpHop() throws IOException {
        return kept(Peer.listening(new ServerSocket(freePort(), 50, Peer.LOOPBACK)));
    }

    Peer udpHop() throws IOException {
        return kept(Peer.udp(freePort(), null));
    }

    static String nobody() throws IOException {
        return "sip:127.0.0.1:" + freePort() + ";transport=tcp";
    }

    /** Proxies the way an ESRP does: the service URN as Request-URI, and the next hop as Route. */
    void proxy(SipServletRequest request, String nextHop) throws ServletException {
        Messages.removeRoutes(request);
        request.pushRoute((SipURI) container.sipFactory().createURI(nextHop));
        Flows.sendFrom(request, "inner");
        Proxy proxy = request.getProxy();
        proxy.setRecordRoute(true);
        proxy.proxyTo(container.sipFactory().createURI("urn:service:sos"));
    }

    void proxyAllTo(String nextHop) {
        border.onInitial = request -> proxy(request, nextHop);
    }

    /** A new request, whose responses go to the inner servlet. */
    SipServletRequest newRequest(String method, String to) throws ServletException {
        SipFactory factory = container.sipFactory();
        SipServletRequest request =
                factory.createRequest(factory.createApplicationSession(), method, "sip:psap@esinet.example", to);
        request.getSession().setHandler("esrp");
        return request;
    }
}
