package org.beacon112.media.msrp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.channel.EventLoop;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.beacon112.media.Agreement;
import org.beacon112.protocol.sdp.Direction;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A session on loopback, against frames that are written by hand. */
class MsrpSessionTest implements MsrpListener {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final EventLoopGroup loops = new NioEventLoopGroup(2);
    private final EventLoop loop = loops.next();
    private final BlockingQueue<String> heard = new LinkedBlockingQueue<>();
    private final List<Closeable> sockets = new ArrayList<>();
    private volatile boolean mayConnect = true;
    private volatile Consumer<String> sender;
    private MsrpEndpoint endpoint;
    private MsrpHandler handler;
    private ServerSocket far;
    private String theirs;
    private String ours;
    private int port;

    @BeforeEach
    void open() throws IOException {
        endpoint = new MsrpEndpoint(new MsrpEndpoint.Config(LOOPBACK, 0, 0, null, address -> mayConnect), loops);
        handler = new MsrpHandler(new MsrpAddress(endpoint, LOOPBACK), loop, false, this);
        far = new ServerSocket(0, 1, LOOPBACK);
        far.setSoTimeout(20_000);
        sockets.add(far);
        theirs = "msrp://127.0.0.1:" + far.getLocalPort() + "/far;tcp";
    }

    @AfterEach
    void close() throws IOException {
        for (Closeable socket : sockets) {
            socket.close();
        }
        endpoint.close();
        loops.shutdownGracefully(0, 1, TimeUnit.SECONDS).awaitUninterruptibly();
    }

    @Override
    public void available(Consumer<String> way) {
        sender = way;
    }

    @Override
    public boolean message(String text) {
        return heard.add(text);
    }

    @Override
    public void lost() {
        heard.add("lost");
    }

    @Override
    public void undelivered(String text, String reason) {
        heard.add(text + ": " + reason);
    }

    private MediaDescription agree(String attributes) throws Exception {
        SessionDescription offer = SessionDescription.parse(
                "v=0\nm=message " + far.getLocalPort() + " TCP/MSRP *\na=path:" + theirs + "\n" + attributes);
        MediaDescription answer = handler.answer(offer.media().get(0)).orElseThrow();
        ours = answer.attribute("path").orElseThrow();
        port = answer.port();
        loop.submit(() -> handler.start(
                        new Agreement(answer, offer.media().get(0), offer, Direction.SENDRECV, false, null)))
                .get();
        return answer;
    }

    private Wire connect() throws Exception {
        if (ours == null) {
            agree("a=accept-types:text/plain");
        }
        return new Wire(new Socket(LOOPBACK, port));
    }

    private void say(String text) {
        loop.execute(() -> sender.accept(text));
    }

    private String next() throws InterruptedException {
        return heard.poll(20, TimeUnit.SECONDS);
    }

    @Test
    void answersASendAndReportsItsSuccess() throws Exception {
        Wire wire = connect();
        wire.send("m1", "Byte-Range: 1-4/4\nSuccess-Report: yes\nContent-Type: text/plain", "Help", '$');
        assertThat(wire.read())
                .isEqualTo(
                        "MSRP tx01 200 OK\r\nTo-Path: " + theirs + "\r\nFrom-Path: " + ours + "\r\n-------tx01$\r\n");
        assertThat(wire.read())
                .contains(" REPORT\r\n", "Message-ID: m1\r\nByte-Range: 1-4/4\r\nStatus: 000 200 OK\r\n");
        assertThat(next()).isEqualTo("Help");
    }

    @Test
    void joinsInterruptedInterleavedAndDisorderedChunks() throws Exception {
        Wire wire = connect();
        String type = "\nFailure-Report: no\nContent-Type: text/plain";
        wire.send("m1", "Byte-Range: 1-*/*" + type, "Z\u00c3", '+');
        wire.send("m2", "Byte-Range: 1-5/9" + type, "never", '#');
        wire.send("m1", "Byte-Range: 5-7/7" + type, "ich", '$');
        wire.send("m3", "Byte-Range: 1-7/7" + type, "between", '$');
        wire.send("m1", "Byte-Range: 3-7/7" + type, "\u00bcr", '+');
        wire.send("m3", "Byte-Range: 1-7/7" + type, "between", '$');
        assertThat(wire.status("m4", "Content-Type: text/plain", "end")).isEqualTo(200);
        assertThat(heard).containsExactly("between", "Zürich", "end");
    }

    @Test
    void unwrapsCpimAndMultipartsAndHonoursTheCharset() throws Exception {
        Wire wire = connect();
        String cpim = "Content-Type: message/cpim";
        wire.status(
                "m1", cpim, "From: <sip:a@b>\r\n\r\nContent-Type: text/plain; charset=iso-8859-1\r\n\r\nü\r\n\r\nx");
        wire.status("m2", cpim, "From: <sip:a@b>\r\nContent-Type: text/plain\r\n\r\none block");
        wire.status(
                "m3",
                "Content-Type: multipart/alternative; boundary=b",
                "--b\r\nContent-Type: text/html\r\n\r\n<p>\r\n--b\r\n\r\nplain\r\n--b--");
        assertThat(wire.status("m4", "Content-Type: application/im-iscomposing+xml", "<isComposing/>"))
                .isEqualTo(200);
        assertThat(wire.status("m5", cpim, "To: <sip:a@b>\r\n\r\nContent-Type: image/png\r\n\r\nx"))
                .isEqualTo(415);
        assertThat(heard).containsExactly("ü\r\n\r\nx", "one block", "plain");
    }

    @Test
    void refusesWhatItCannotTakeAndGoesOn() throws Exception {
        Wire wire = connect();
        String plain = "Content-Type: text/plain";
        assertThat(wire.status("m1", "Failure-Report: partial\nContent-Type: image/png", "x"))
                .isEqualTo(415);
        assertThat(wire.status("m2", "Byte-Range: 1-1/70000\n" + plain, "x")).isEqualTo(413);
        assertThat(wire.status("m3", "Byte-Range: 99999999999-*/*\n" + plain, "x"))
                .isEqualTo(413);
        assertThat(wire.status("m4", plain, "x".repeat(100_000))).isEqualTo(413);
        assertThat(wire.status("m5", "Byte-Range: -1\n" + plain, "x")).isEqualTo(400);
        wire.write("MSRP tx09 NICKNAME\nTo-Path: " + ours + "\nFrom-Path: " + theirs + "\n-------tx09$\n");
        assertThat(wire.read()).startsWith("MSRP tx09 501 ");
        wire.write("MSRP tx09 SEND\nTo-Path: " + theirs + "\nFrom-Path: " + theirs + "\n-------tx09$\n");
        assertThat(wire.read()).startsWith("MSRP tx09 481 ");
        assertThat(connect().status("m6", plain, "intruder")).isEqualTo(506);
        Wire noise = connect();
        noise.write("x".repeat(FrameDecoder.LONGEST_HEAD + 1));
        assertThat(noise.in.read()).isEqualTo(-1);
        assertThat(wire.status("m7", plain, "x".repeat(65_536))).isEqualTo(200);
        assertThat(heard).containsExactly("x".repeat(65_536));
    }

    @Test
    void keepsMessagesUntilThePeerConnectsAndSendsThemInChunks() throws Exception {
        agree("a=accept-types:text/plain");
        say("x".repeat(3000));
        Wire wire = connect();
        assertThat(wire.status("m1", "Byte-Range: 1-0/0", null)).isEqualTo(200);
        assertThat(wire.read())
                .contains("Byte-Range: 1-2048/3000\r\nContent-Type: text/plain\r\n\r\nxx")
                .endsWith("+\r\n");
        assertThat(wire.read()).contains("Byte-Range: 2049-3000/3000").endsWith("$\r\n");
    }

    @Test
    void connectsToAPassivePeerAndTellsOfFailures() throws Exception {
        assertThat(agree("a=accept-types:message/cpim\na=max-size:400\na=setup:passive")
                        .attribute("setup"))
                .contains("active");
        Wire wire = new Wire(far.accept());
        assertThat(wire.read()).contains(" SEND\r\nTo-Path: " + theirs).doesNotContain("Content-Type");
        say("one");
        String first = wire.read();
        assertThat(first).contains("Content-Type: message/cpim", "charset=utf-8\r\n\r\none\r\n");
        wire.respond(first, "403 No");
        assertThat(next()).isEqualTo("one: it was refused with MSRP status 403");
        say("two");
        String second = wire.read();
        wire.respond(second, "200 OK");
        wire.write("MSRP tx09 REPORT\nTo-Path: %s\nFrom-Path: %s\n%s\nStatus: 000 408 Timeout\n-------tx09$\n"
                .formatted(
                        ours,
                        theirs,
                        second.lines()
                                .filter(line -> line.startsWith("Message-ID"))
                                .findFirst()
                                .orElseThrow()));
        assertThat(next()).isEqualTo("two: a report says MSRP status 408");
        say("x".repeat(400));
        assertThat(next()).endsWith("at most 400 bytes");
        say("three");
        wire.read();
        loop.execute(() -> handler.tick(System.nanoTime() + TimeUnit.SECONDS.toNanos(31)));
        assertThat(next()).isEqualTo("three: no answer came in 30 s");
    }

    @Test
    void answersARelayAndReportsAlongTheWholePath() throws Exception {
        String relay = theirs;
        theirs = relay + " msrp://phone.invalid:7/behind;tcp";
        Wire wire = connect();
        wire.send("m1", "Success-Report: yes\nContent-Type: text/plain", "Help", '$');
        assertThat(wire.read()).contains("200 OK\r\nTo-Path: " + relay + "\r\n");
        assertThat(wire.read()).contains("REPORT\r\nTo-Path: " + theirs + "\r\n");
        say("Where?");
        assertThat(wire.read()).contains("SEND\r\nTo-Path: " + theirs + "\r\n");
    }

    @Test
    void doesNotConnectWhereItMayNot() throws Exception {
        mayConnect = false;
        agree("a=setup:passive");
        say("one");
        loop.execute(() -> handler.tick(System.nanoTime() + TimeUnit.SECONDS.toNanos(4)));
        assertThat(next()).endsWith("its address is not one that we connect to");
    }

    @Test
    void endsWithItsStream() throws Exception {
        Wire wire = connect();
        wire.status("m1", "Byte-Range: 1-0/0", null);
        loop.submit(handler::stop).get();
        assertThat(wire.in.read()).isEqualTo(-1);
        assertThat(endpoint.sessions()).isZero();
        assertThat(connect().status("m2", "Content-Type: text/plain", "late")).isEqualTo(481);
    }

    private final class Wire {
        final InputStream in;
        private final OutputStream out;

        Wire(Socket socket) throws IOException {
            sockets.add(socket);
            socket.setSoTimeout(20_000);
            in = socket.getInputStream();
            out = socket.getOutputStream();
        }

        void write(String lines) throws IOException {
            out.write(lines.replace("\n", "\r\n").getBytes(ISO_8859_1));
        }

        void send(String id, String headers, String body, char flag) throws IOException {
            write("MSRP tx01 SEND\nTo-Path: " + ours + "\nFrom-Path: " + theirs + "\nMessage-ID: " + id + "\n" + headers
                    + "\n");
            out.write(((body == null ? "" : "\r\n" + body + "\r\n") + "-------tx01" + flag + "\r\n")
                    .getBytes(ISO_8859_1));
        }

        int status(String id, String headers, String body) throws IOException {
            send(id, headers, body, '$');
            return Integer.parseInt(read().split(" ", -1)[2]);
        }

        void respond(String request, String status) throws IOException {
            String id = request.split(" ", -1)[1];
            write("MSRP " + id + " " + status + "\nTo-Path: " + ours + "\nFrom-Path: " + theirs + "\n-------" + id
                    + "$\n");
        }

        String read() throws IOException {
            StringBuilder frame = new StringBuilder();
            while (frame.indexOf("\n-------") < 0 || frame.charAt(frame.length() - 1) != '\n') {
                int next = in.read();
                assertThat(next).isNotNegative();
                frame.append((char) next);
            }
            return frame.toString();
        }
    }
}
