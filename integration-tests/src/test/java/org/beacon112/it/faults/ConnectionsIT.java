package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.it.faults.Crowd.Habit.DEAF;
import static org.beacon112.it.faults.Crowd.Habit.DRIBBLING;
import static org.beacon112.it.faults.Crowd.Habit.IDLE;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.beacon112.it.faults.Crowd.Kind;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SipPeer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Thousands of connections that idle, dribble, or stop just short of the end of a large message. */
class ConnectionsIT {
    private static final int MSRP = 2855;
    private static final int MANY = Scale.of(150, 800);
    private static final String BULK = "a".repeat(900_000);

    /** So many that the unfinished messages of one kind are more than the heap. */
    private static final int HOARDERS = SingleNode.HEAP_MB * Scale.of(5, 10) / 4;

    private static final String MESSAGE =
            "MESSAGE urn:service:sos SIP/2.0\r\nVia: SIP/2.0/TCP a.invalid;branch=z9hG4bK1\r\n";
    private static final String UPGRADE = """
            GET / HTTP/1.1\r
            Host: localhost\r
            Upgrade: websocket\r
            Connection: Upgrade\r
            Sec-WebSocket-Key: c2l4dGVlbiBieXRlcy4hPw==\r
            Sec-WebSocket-Version: 13\r
            Sec-WebSocket-Protocol: sip\r
            \r
            """;

    /** The head of a TLS record of 16,000 bytes, and of the ClientHello in it. */
    private static final String HELLO = "\26\3\1\76\200\1\0\76\174";

    private static final String PING = "\211\200\0\0\0\0";

    private final List<Crowd> crowds = new ArrayList<>();

    @AfterEach
    void disperse() throws IOException {
        for (Crowd crowd : crowds) {
            crowd.close();
        }
    }

    @Test
    void theLoadNewCallersAndTheConsoleAreServedBesideThem() throws Exception {
        SingleNode node = SingleNode.running();
        Instance instance = node.instance();
        try (Load load = node.load()) {
            load.awaitTexts();
            for (Kind kind : kinds(instance)) {
                crowds.add(new Crowd(kind));
                crowds.get(crowds.size() - 1).connect();
            }
            actUntil(() -> crowds.stream().allMatch(Crowd::hasOpened));
            Instant opened = Instant.now();
            actUntil(() -> Instant.now().isAfter(opened.plus(Scale.PHASE)));
            Duration newcomer = slowestNewcomer(instance);
            if (Scale.LONG) {
                // These have 30 s for a message.
                actUntil(() -> crowds.stream()
                        .filter(crowd -> crowd.kind().habit() == DRIBBLING
                                && !crowd.kind().name().contains("body"))
                        .allMatch(crowd -> crowd.open() == 0));
            }
            Records records = node.finishUnharmed(load);
            Results.note("connections, after " + Results.seconds(Duration.between(opened, Instant.now())), crowds);
            Results.note(
                    "connections, the load beside "
                            + crowds.stream()
                                    .mapToInt(crowd -> crowd.kind().count())
                                    .sum(),
                    records + "; the slowest newcomer was served in " + Results.seconds(newcomer));
        }
    }

    private static List<Kind> kinds(Instance node) {
        int sip = node.port(Instance.BORDER);
        int ws = node.port(Instance.BORDER_WS);
        int http = node.port(Instance.HTTP);
        String get = "GET /api/v1/openapi.json HTTP/1.1\r\nHost: localhost\r\n";
        return List.of(
                new Kind("SIP, idle", sip, MANY, "", "", IDLE),
                new Kind("SIP, head", sip, MANY, "", MESSAGE + "Subject: ", DRIBBLING),
                new Kind(
                        "SIP, large", sip, HOARDERS, "", MESSAGE + "Content-Length: 1000000\r\n\r\n" + BULK, DRIBBLING),
                new Kind("SIP over TLS, hello", node.port(Instance.BORDER_TLS), MANY, "", HELLO, DRIBBLING),
                new Kind("WebSocket, frame", ws, MANY, UPGRADE, frame(true, 70_000), DRIBBLING),
                new Kind(
                        "WebSocket, large fragment",
                        ws,
                        HOARDERS,
                        UPGRADE,
                        frame(false, BULK.length()) + BULK + PING,
                        IDLE),
                new Kind("MSRP, head", node.port(MSRP), MANY * 2, "", "MSRP t1 SEND\r\nTo-Path: ", DRIBBLING),
                new Kind("HTTP, idle", http, MANY, "", "", IDLE),
                new Kind("HTTP, head", http, MANY, "", get + "Accept: ", DRIBBLING),
                new Kind("HTTP, large head", http, HOARDERS, "", get + "Accept: " + BULK, DRIBBLING),
                new Kind("HTTP, LoST body", http, MANY, "", post("/lost"), DRIBBLING),
                new Kind("HTTP, sign-in body", http, MANY, "", post("/api/v1/session"), DRIBBLING),
                new Kind("HTTP, refused body", http, MANY, "", post("/locationUpdate"), DRIBBLING),
                new Kind("HTTP, answers unread", http, 40, "", (get + "\r\n").repeat(60), DEAF),
                new Kind("HTTPS, hello", node.port(Instance.HTTPS), MANY, "", HELLO, IDLE));
    }

    /** On each transport, with a large message too; and a call taker who signs in. */
    private static Duration slowestNewcomer(Instance node) throws Exception {
        List<Duration> times = new ArrayList<>();
        for (SipPeer.Transport transport :
                List.of(SipPeer.Transport.TCP, SipPeer.Transport.TLS, SipPeer.Transport.WS)) {
            Instant began = Instant.now();
            try (App app = new App(SipPeer.atBorder(node, transport))) {
                app.start(App.GENEVA);
                app.sendOk(app.message(259).body("application/octet-stream", BULK));
                assertThat(node.signIn("taker-geneva").conversations(app.callId()))
                        .hasSize(1);
            }
            times.add(Duration.between(began, Instant.now()));
        }
        return Series.longest(times.stream());
    }

    private void actUntil(BooleanSupplier done) throws Exception {
        Instant deadline = Instant.now().plus(Eventually.LIMIT);
        do {
            assertThat(Instant.now()).as(crowds::toString).isBefore(deadline);
            for (Crowd crowd : crowds) {
                crowd.round();
            }
            Thread.sleep(500);
        } while (!done.getAsBoolean());
    }

    private static String post(String path) {
        return "POST " + path + " HTTP/1.1\r\nHost: localhost\r\nContent-Length: 5000\r\n\r\n";
    }

    /** The head of a binary frame of more than 65,535 bytes, with a mask that changes nothing. */
    private static String frame(boolean last, int length) {
        return (last ? "\202" : "\2") + "\377\0\0\0\0\0" + (char) (length >> 16) + (char) (length >> 8 & 255)
                + (char) (length & 255) + "\0\0\0\0";
    }
}
