package org.beacon112.benchmarks.media;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One SIP connection, just enough to set calls up. It answers 200 to what comes within a dialog. */
final class SipLink {
    /** A message as it came. */
    record Message(List<String> head, String body) {
        String header(String name) {
            return lines(name).findFirst().orElse(":").split(":", 2)[1].strip();
        }

        Stream<String> lines(String names) {
            return head.stream().filter(line -> line.matches("(?i)(" + names + "):.*"));
        }
    }

    private static final long PATIENCE_SECONDS = 20;

    private final Socket socket;
    private final BlockingQueue<Message> received = new LinkedBlockingQueue<>();

    SipLink(Socket socket) throws IOException {
        this.socket = socket;
        socket.setTcpNoDelay(true);
        BufferedReader in = new BufferedReader(new InputStreamReader(socket.getInputStream(), ISO_8859_1));
        Thread reader = new Thread(() -> readAll(in));
        reader.setDaemon(true);
        reader.start();
    }

    void invite(String id, String position, String sdp) throws IOException {
        String location = """
                <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
                 xmlns:gml="http://www.opengis.net/gml" entity="pres:%s@load.example"><tuple id="t"><status><gp:geopriv>
                <gp:location-info><gml:Point srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>%s</gml:pos></gml:Point>
                </gp:location-info><gp:usage-rules/></gp:geopriv></status></tuple></presence>""".formatted(id, position);
        send(
                Stream.of(
                        "INVITE urn:service:sos SIP/2.0",
                        via(),
                        "From: <sip:" + id + "@load.example>;tag=1",
                        "To: <urn:service:sos>",
                        "Call-ID: " + id,
                        "CSeq: 1 INVITE",
                        "Contact: <sip:" + id + "@127.0.0.1:" + socket.getLocalPort() + ";transport=tcp>",
                        "Call-Info: <" + callIdentifier(id) + ">;purpose=emergency-CallId",
                        "Content-Type: multipart/mixed; boundary=b"),
                "--b\r\nContent-Type: application/sdp\r\n\r\n" + sdp
                        + "\r\n--b\r\nContent-Type: application/pidf+xml\r\n\r\n" + location + "\r\n--b--\r\n");
    }

    static String callIdentifier(String id) {
        return "urn:emergency:uid:callid:" + id + ":load.example";
    }

    void acknowledge(Message ok) throws IOException {
        send(
                Stream.of(
                                Stream.of("ACK " + ok.header("Contact").replaceAll(".*<|>.*", "") + " SIP/2.0", via()),
                                ok.lines("Record-Route").map(line -> line.substring("Record-".length())),
                                ok.lines("From|To|Call-ID"),
                                Stream.of("CSeq: 1 ACK"))
                        .flatMap(lines -> lines),
                "");
    }

    void accept(Message request, String sdp) throws IOException {
        send(
                Stream.of(
                                Stream.of("SIP/2.0 200 OK"),
                                request.lines("Via|From|To|Call-ID|CSeq|Record-Route")
                                        .map(line -> line.startsWith("To:") && !line.contains(";tag=")
                                                ? line + ";tag=2"
                                                : line),
                                Stream.of("Contact: <sip:load@127.0.0.1:" + socket.getLocalPort() + ";transport=tcp>"),
                                Stream.of("Content-Type: application/sdp").filter(line -> !sdp.isEmpty()))
                        .flatMap(lines -> lines),
                sdp);
    }

    /** The next message that begins so; those before it are dropped. */
    Message await(String start) throws InterruptedException {
        while (true) {
            Message next = received.poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
            if (next == null) {
                throw new IllegalStateException("No " + start + " came.");
            }
            if (next.head().get(0).startsWith(start)) {
                return next;
            }
        }
    }

    private String via() {
        return "Via: SIP/2.0/TCP 127.0.0.1:" + socket.getLocalPort() + ";branch=z9hG4bK" + UUID.randomUUID();
    }

    private synchronized void send(Stream<String> head, String body) throws IOException {
        String text = head.collect(Collectors.joining("\r\n")) + "\r\nContent-Length: " + body.length() + "\r\n\r\n";
        socket.getOutputStream().write((text + body).getBytes(ISO_8859_1));
    }

    private void readAll(BufferedReader in) {
        try {
            while (true) {
                List<String> head =
                        in.lines().takeWhile(line -> !line.isEmpty()).toList();
                if (head.isEmpty()) {
                    return;
                }
                StringBuilder body = new StringBuilder();
                for (int left = Integer.parseInt(new Message(head, "").header("Content-Length")); left > 0; left--) {
                    body.append((char) in.read());
                }
                Message message = new Message(head, body.toString());
                if (head.get(0).matches("(OPTIONS|INFO|UPDATE|BYE|NOTIFY) .*")) {
                    accept(message, "");
                } else {
                    received.add(message);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
