package org.beacon112.it.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.beacon112.it.lis.Held;
import org.beacon112.it.psap.LiveCall;
import org.junit.jupiter.api.Test;

/** Oversize, too deep and mutated input on the wire. An emergency with a bad body is taken all the same. */
class BadInputIT {
    private static final int MUTANTS = Scale.of(8, 100);
    private static final int DEPTH = 15_000;
    private static final String DEEP_XML = "<a>".repeat(DEPTH) + "</a>".repeat(DEPTH);
    private static final String DEEP_JSON = "{\"a\":".repeat(DEPTH) + "1" + "}".repeat(DEPTH);
    private static final String HUGE = "a".repeat(2 << 20);
    private static final String PIDF = "application/pidf+xml";
    private static final String MSD = "application/EmergencyCallData.eCall.MSD";
    private static final String SDP = "application/sdp";
    private static final String VEHICLE =
            hex("0324101ea1c614a2873c52aba870010010049b2a9f88045096d4840cc755443801ffc0ef6018");

    private static final String OFFER = """
            v=0\r
            o=- 1 1 IN IP4 0.0.0.0\r
            s=-\r
            c=IN IP4 0.0.0.0\r
            t=0 0\r
            m=audio 9 RTP/AVP 0 101\r
            a=rtpmap:101 telephone-event/8000\r
            a=hlang-send:de\r
            m=text 9 RTP/AVP 100 98\r
            a=rtpmap:98 t140/1000\r
            a=rtpmap:100 red/1000\r
            a=fmtp:100 98/98/98\r
            """;

    private static final String LOST = """
            <findService xmlns="urn:ietf:params:xml:ns:lost1"><location id="a" profile="geodetic-2d">
            <Point xmlns="http://www.opengis.net/gml" srsName="urn:ogc:def:crs:EPSG::4326"><pos>47.377 8.54</pos></Point>
            </location><service>urn:service:sos</service></findService>""";

    /** RTP with an extension and padding, a sender report, and plain RTP of text. */
    private static final List<String> PACKETS = List.of(
            hex("b1000001000000a01234567800000001bede000110aa0000" + "ff".repeat(160) + "00000004"),
            hex("81c8000c12345678" + "01".repeat(44)),
            hex("80620002000001401234567848656c70"));

    private final Mutations mutations = new Mutations();
    private final Map<String, List<Duration>> times = new TreeMap<>();
    private Instance node;

    @Test
    void eachIsAnsweredSoonAndTheLoadAndACallBesideThemGoOn() throws Exception {
        SingleNode single = SingleNode.running();
        node = single.instance();
        int logged = node.log().length();
        try (Load load = single.load();
                LiveCall garbled = new LiveCall(node)) {
            for (int i = 0; i < Scale.REPEATS; i++) {
                oversizeSip();
                oversizeHttp();
            }
            for (int i = 0; i < MUTANTS; i++) {
                mutatedSip();
                mutatedHttp();
                for (int j = 0; j < 40; j++) {
                    garbled.garble(mutations.of(PACKETS.get(j % PACKETS.size())).getBytes(ISO_8859_1));
                }
                garbled.garble((PACKETS.get(0) + HUGE.substring(0, 60_000)).getBytes(ISO_8859_1));
            }
            garbled.assertSound();
            Records records = single.finishUnharmed(load);
            times.forEach((kind, all) -> Results.note(
                    "bad input",
                    kind + ": " + all.size() + " answered, the slowest in "
                            + Results.seconds(Series.longest(all.stream()))));
            Results.note("bad input, the load beside it and " + MUTANTS * 82 + " bad RTP packets", records);
            assertThat(node.log().substring(logged).lines())
                    .noneMatch(line -> line.matches("\\S+ +(\\S+ +)?(ERROR|SEVERE) .*"));
        }
    }

    private void oversizeSip() throws Exception {
        String kind = "SIP, oversize";
        assertThat(List.of(
                        status(kind, request("MESSAGE").body("text/plain", HUGE)),
                        status(kind, request("MESSAGE").add("Subject: " + HUGE.substring(0, 70_000))),
                        status(
                                kind,
                                request("MESSAGE")
                                        .add(Stream.generate(() -> "A: b")
                                                .limit(5000)
                                                .toArray(String[]::new)))))
                .containsOnly(513);
        StringBuilder nested = new StringBuilder();
        for (int i = 1; i < DEPTH; i++) {
            nested.append("--b")
                    .append(i - 1)
                    .append("\r\nContent-Type: multipart/mixed;boundary=b")
                    .append(i)
                    .append("\r\n\r\n");
        }
        kind = "SIP, a deep or swollen body";
        assertTaken(kind, "MESSAGE", "multipart/mixed;boundary=b0", nested.toString());
        assertTaken(kind, "MESSAGE", PIDF, App.pidf(DEEP_XML));
        assertTaken(kind, "MESSAGE", PIDF, laughs());
        assertTaken(kind, "MESSAGE", "application/EmergencyCallData.cap+xml", DEEP_XML);
        assertTaken(kind, "INVITE", SDP, OFFER + "m=audio 9 RTP/AVP 0\r\n".repeat(40_000));
        assertTaken(kind, "INVITE", MSD, VEHICLE + "\377".repeat(900_000));
    }

    private void oversizeHttp() throws Exception {
        String kind = "HTTP, oversize or too deep";
        for (String body : List.of(DEEP_XML, laughs(), "<a>" + HUGE + "</a>")) {
            assertThat(post(kind, node.anonymous(), "/lost", body).body()).contains("<errors");
            assertThat(post(kind, node.as("provider"), "/locationUpdate", body).body())
                    .contains("<error");
        }
        for (String body : List.of(DEEP_JSON, "{\"user\": 1e" + "9".repeat(100_000) + "}", "\"" + HUGE + "\"")) {
            assertThat(post(kind, node.anonymous(), "/api/v1/session", body).status())
                    .isIn(400, 413);
            assertThat(post(kind, node.as("admin"), "/api/v1/routing/explain", body)
                            .status())
                    .isIn(400, 413, 422);
        }
    }

    private void mutatedSip() throws Exception {
        assertTaken("SIP, mutated PIDF-LO", "MESSAGE", PIDF, mutations.of(App.circle(App.GENEVA, 20)));
        assertTaken("SIP, mutated SDP", "INVITE", SDP, mutations.of(OFFER));
        assertTaken("SIP, mutated MSD", "INVITE", MSD, mutations.of(VEHICLE));
        // A test, so that what still passes for an emergency fills no queue.
        Sip sound = request("MESSAGE")
                .to("MESSAGE", App.SOS + ".test")
                .add("Via: SIP/2.0/TCP a.invalid;branch=z9hG4bK" + Sip.token());
        String mutant = mutations.of(new String(sound.body("text/plain", "Help").bytes(), ISO_8859_1));
        timed("SIP, mutated head", () -> {
            try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), node.port(Instance.BORDER))) {
                socket.setSoTimeout((int) Eventually.LIMIT.toMillis());
                socket.getOutputStream().write(mutant.getBytes(ISO_8859_1));
                // What is no longer SIP, or no longer whole, gets no answer; but the connection must end.
                socket.shutdownOutput();
                return socket.getInputStream().readAllBytes();
            }
        });
    }

    private void mutatedHttp() throws Exception {
        String push = Held.request("tel:+41790000112", Held.presence("WireLess", App.BERN, 50));
        String question = "{\"call\": {\"location\": {\"lat\": 47.377, \"lon\": 8.54}, \"media\": [\"audio\"]}}";
        assertThat(post("HTTP, mutated LoST", node.anonymous(), "/lost", mutations.of(LOST))
                        .status())
                .isEqualTo(200);
        assertThat(post("HTTP, mutated HELD", node.as("provider"), "/locationUpdate", mutations.of(push))
                        .status())
                .isEqualTo(200);
        assertThat(post("HTTP, mutated JSON", node.as("admin"), "/api/v1/routing/explain", mutations.of(question))
                        .status())
                .isIn(200, 400, 422);
    }

    /** It reaches a desk, whose taker can open it. It is closed unanswered, so no media flow. */
    private void assertTaken(String kind, String method, String type, String content) throws Exception {
        String callId = "urn:emergency:uid:callid:" + Sip.token() + ":bad.example";
        String body = "--part\r\nContent-Type: text/plain\r\n\r\nHelp\r\n--part\r\nContent-Type: " + type
                + "\r\nContent-ID: <it@bad.example>\r\n\r\n" + content + "\r\n--part--\r\n";
        Sip request = request(method)
                .add("Call-Info: <" + callId + ">;purpose=emergency-CallId", "Contact: <sip:phone@behind-nat.invalid>")
                .body("multipart/mixed;boundary=part", body.getBytes(ISO_8859_1));
        if (type.equals(MSD)) {
            request = request.add("Call-Info: <cid:it@bad.example>;purpose=EmergencyCallData.eCall.MSD");
        }
        assertThat(status(kind, request))
                .as(() -> kind + ": " + content.substring(0, Math.min(content.length(), 2000)))
                .isEqualTo(method.equals("INVITE") ? 180 : 200);
        Api admin = node.as("admin");
        Eventually.holds(
                () -> assertThat(admin.conversation(callId).getString("state")).isEqualTo("waiting"));
        admin.act(callId, "close", "").object();
    }

    private int status(String kind, Sip request) throws Exception {
        try (SipPeer peer = SipPeer.atBorder(node)) {
            Sip complete = new Sip(
                    request.startLine(),
                    Stream.concat(
                                    Stream.of("Via: SIP/2.0/TCP a.invalid;branch=z9hG4bK" + Sip.token()),
                                    request.lines().stream())
                            .toList(),
                    request.latin1Body());
            return timed(
                    kind,
                    () -> peer.awaitResponse(peer.send(complete), status -> status > 100)
                            .status());
        }
    }

    private Api.Answer post(String kind, Api api, String path, String body) throws Exception {
        return timed(kind, () -> api.send("POST", path, body.getBytes(ISO_8859_1)));
    }

    private <T> T timed(String kind, Callable<T> exchange) throws Exception {
        Instant began = Instant.now();
        T answer = exchange.call();
        Duration took = Duration.between(began, Instant.now());
        assertThat(took).as(kind).isLessThan(Duration.ofSeconds(10));
        times.computeIfAbsent(kind, key -> new ArrayList<>()).add(took);
        return answer;
    }

    private static Sip request(String method) {
        return Sip.request(method, App.SOS, "<sip:" + Sip.token() + "@bad.example>");
    }

    /** Entities that would grow to ten gigabytes. */
    private static String laughs() {
        StringBuilder entities = new StringBuilder("<!ENTITY e0 'aaaaaaaaaa'>");
        for (int i = 1; i < 10; i++) {
            entities.append("<!ENTITY e%d '%s'>".formatted(i, ("&e" + (i - 1) + ";").repeat(10)));
        }
        return "<!DOCTYPE presence [" + entities + "]>" + App.pidf("&e9;");
    }

    private static String hex(String digits) {
        return new String(HexFormat.of().parseHex(digits), ISO_8859_1);
    }
}
