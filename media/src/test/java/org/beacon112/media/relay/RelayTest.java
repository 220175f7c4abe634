package org.beacon112.media.relay;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.media.relay.Relay.Side.CALLEE;
import static org.beacon112.media.relay.Relay.Side.CALLER;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.beacon112.media.MediaEngine;
import org.beacon112.media.relay.Relay.Side;
import org.beacon112.media.transport.PortPool;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class RelayTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final MediaEngine engine = new MediaEngine(new MediaEngine.Config(LOOPBACK, LOOPBACK, 61_100, 61_199, 1));
    private final List<DatagramSocket> sockets = new ArrayList<>();
    private Relay relay = relay(engine.ports(), Duration.ofHours(1));

    @AfterEach
    void stop() {
        sockets.forEach(DatagramSocket::close);
        engine.close();
    }

    private Relay relay(PortPool ports, Duration idle) {
        return new Relay(engine.nextLoop(), ports, ports, idle);
    }

    private DatagramSocket socket(String address) throws IOException {
        DatagramSocket socket = new DatagramSocket(0, InetAddress.getByName(address));
        socket.setSoTimeout(10_000);
        sockets.add(socket);
        return socket;
    }

    private static SessionDescription sdp(String address, String... lines) throws SdpException {
        return SessionDescription.parse("v=0\r\no=me 7 8 IN IP4 " + address + "\r\ns=-\r\nc=IN IP4 " + address
                + "\r\nt=0 0\r\n" + String.join("\r\n", lines) + "\r\n");
    }

    private SessionDescription pass(Side from, SessionDescription sdp) {
        SessionDescription shown = relay.pass(from, sdp, LOOPBACK);
        engine.nextLoop().submit(() -> {}).syncUninterruptibly();
        return shown;
    }

    private int audio(Side from, String address, int port) throws SdpException {
        return pass(from, sdp(address, "m=audio " + port + " RTP/AVP 8"))
                .media()
                .get(0)
                .port();
    }

    private static void send(DatagramSocket from, int port, int ssrc, int mark) throws IOException {
        byte[] packet = ByteBuffer.allocate(16)
                .putInt(0x80080001)
                .putInt(0)
                .putInt(ssrc)
                .putInt(mark)
                .array();
        from.send(new DatagramPacket(packet, packet.length, LOOPBACK, port));
    }

    private static int mark(DatagramSocket at) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[100], 100);
        at.receive(packet);
        return ByteBuffer.wrap(packet.getData()).getInt(12);
    }

    @Test
    void aCallerBehindNatIsReachedWhereItsPacketsComeFromAndAStrangerIsNot() throws Exception {
        DatagramSocket caller = socket("127.0.0.1");
        DatagramSocket psap = socket("127.0.0.1");
        int towardsPsap = audio(CALLER, "0.0.0.0", 4000);
        int towardsCaller = audio(CALLEE, "127.0.0.1", psap.getLocalPort());

        send(caller, towardsCaller, 1, 11);
        assertThat(mark(psap)).isEqualTo(11);
        send(socket("127.0.0.9"), towardsCaller, 2, 666);
        caller.send(new DatagramPacket(new byte[3], 3, LOOPBACK, towardsCaller));
        send(caller, towardsCaller, 1, 12);
        assertThat(mark(psap)).isEqualTo(12);
        send(psap, towardsPsap, 3, 13);
        assertThat(mark(caller)).isEqualTo(13);
    }

    @Test
    void rtcpFollowsItsOwnAttribute() throws Exception {
        DatagramSocket control = socket("127.0.0.1");
        int towardsCaller = pass(CALLEE, sdp("127.0.0.1", "m=audio 9 RTP/AVP 8", "a=rtcp:" + control.getLocalPort()))
                .media()
                .get(0)
                .port();

        send(socket("127.0.0.1"), towardsCaller + 1, 1, 21);

        assertThat(mark(control)).isEqualTo(21);
    }

    @Test
    void noAddressOfAPartyIsShownAndKeysPassUnchanged() throws Exception {
        SessionDescription shown = pass(
                CALLEE,
                sdp(
                        "10.9.8.7",
                        "a=ice-ufrag:abcd",
                        "m=audio 4000 UDP/TLS/RTP/SAVPF 8",
                        "a=rtcp:4001 IN IP4 10.9.8.7",
                        "a=candidate:5 1 UDP 1 10.9.8.7 4000 typ host",
                        "a=rtcp-mux",
                        "a=fingerprint:sha-256 AA:BB",
                        "m=video 0 RTP/AVP 96",
                        "c=IN IP4 10.9.8.7",
                        "m=text 4002 RTP/SAVP 98",
                        "c=IN IP4 10.9.8.6",
                        "a=crypto:1 AES_CM_128_HMAC_SHA1_80 inline:key"));

        assertThat(shown.toString())
                .doesNotContain("10.9.8")
                .contains("o=me 7 8 IN IP4 127.0.0.1", "a=fingerprint:sha-256 AA:BB", "inline:key", "m=video 0 ");
        assertThat(shown.media().get(0).attributes("candidate"))
                .containsExactly(
                        "1 1 UDP 2130706431 127.0.0.1 " + shown.media().get(0).port() + " typ host");
        assertThat(shown.media().get(2).attributes("candidate")).hasSize(2);
        assertThat(engine.ports().inUse()).isEqualTo(8);
    }

    @Test
    void aStreamOverTcpKeepsItsAddressAndOldStyleHoldStays() throws Exception {
        SessionDescription shown = pass(
                CALLER, sdp("192.0.2.1", "m=message 2855 TCP/MSRP *", "m=audio 4000 RTP/AVP 8", "c=IN IP4 0.0.0.0"));

        assertThat(shown.rtpAddress(shown.media().get(0))).contains(new InetSocketAddress("192.0.2.1", 2855));
        assertThat(shown.address(shown.media().get(1))).contains(InetAddress.getByName("0.0.0.0"));
    }

    @Test
    void portsStayThroughANewOfferAndGoWithTheirStream() throws Exception {
        int first = audio(CALLER, "127.0.0.1", 4000);
        SessionDescription before = sdp("127.0.0.1", "m=audio 4000 RTP/AVP 8");
        SessionDescription shown = pass(CALLER, sdp("127.0.0.1", "m=audio 4010 RTP/AVP 8", "m=video 4012 RTP/AVP 96"));
        assertThat(shown.media().get(0).port()).isEqualTo(first);
        assertThat(engine.ports().inUse()).isEqualTo(8);

        relay.restore(CALLER, before, LOOPBACK);
        assertThat(engine.ports().inUse()).isEqualTo(4);
        relay.keepOnly(sdp("127.0.0.1", "m=audio 0 RTP/AVP 8"));
        assertThat(engine.ports().inUse()).isZero();
    }

    @Test
    void oneCallGetsAtMostEightStreamsAndNoneAfterItsEnd() throws Exception {
        SessionDescription many = sdp(
                "127.0.0.1", Collections.nCopies(20, "m=audio 4000 RTP/AVP 8").toArray(String[]::new));

        assertThat(pass(CALLER, many).media())
                .filteredOn(stream -> stream.port() != 0)
                .hasSize(Relay.MAX_STREAMS);
        relay.close();
        assertThat(pass(CALLEE, many).media()).allMatch(stream -> stream.port() == 0);
        assertThat(engine.ports().inUse()).isZero();
    }

    @Test
    void withoutFreePortsAStreamGoesDirectInBothDescriptions() throws Exception {
        try (PortPool small = new PortPool(LOOPBACK, LOOPBACK, 61_200, 61_205)) {
            relay = relay(small, Duration.ofHours(1));
            SessionDescription offer =
                    pass(CALLER, sdp("127.0.0.2", "m=audio 4000 RTP/AVP 8", "m=text 4002 RTP/AVP 98"));
            SessionDescription answer =
                    pass(CALLEE, sdp("127.0.0.3", "m=audio 5000 RTP/AVP 8", "m=text 5002 RTP/AVP 98"));

            assertThat(offer.media().get(0).port()).isBetween(61_200, 61_205);
            assertThat(offer.rtpAddress(offer.media().get(1))).contains(new InetSocketAddress("127.0.0.2", 4002));
            assertThat(answer.rtpAddress(answer.media().get(1))).contains(new InetSocketAddress("127.0.0.3", 5002));
            assertThat(relay.isBypassed()).isTrue();
            assertThat(small.inUse()).isEqualTo(4);
        }
    }

    @Test
    @Timeout(20)
    void aCallThatVanishedFreesItsPorts() throws Exception {
        relay = relay(engine.ports(), Duration.ofMillis(100));
        assertThat(audio(CALLER, "127.0.0.1", 4000)).isBetween(61_100, 61_199);

        while (engine.ports().inUse() > 0) {
            Thread.sleep(20);
        }

        assertThat(audio(CALLER, "127.0.0.1", 4000)).isBetween(61_100, 61_199);
    }
}
