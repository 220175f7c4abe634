package org.beacon112.sip.app.bridge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.UserAgent;
import org.junit.jupiter.api.Test;

/** Who joins a call, and who may say so. */
class PartiesTest extends BridgeRig {
    private static final Transfer.Peer PARTNER = new Transfer.Peer("b", "B", "sip:b@b.example");

    private FakeDialog.Message arrive(String method, boolean trusted, FakeDialog dialog, String... lines) {
        FakeDialog.Message request =
                new FakeDialog.Message(method, 0, FakeDialog.content(method.equals("INVITE") ? voice : "", lines));
        new Arrivals(foci).take(new UserAgent.Taken(dialog, request), trusted);
        loop.pass(0);
        return request.last();
    }

    private String conference() {
        return "Target: sip:" + desk.seat.focus.user + "@example.org";
    }

    private FakeDialog transferOut() {
        connect();
        CompletableFuture<CallView> answered =
                desk.invitePsap(PARTNER, PARTNER.uri(), briefing().join());
        loop.pass(0);
        dialled.get(0).answer("INVITE", 200, voice);
        now(answered);
        desk.release();
        loop.pass(0);
        return dialled.get(0);
    }

    @Test
    void onlyTheDirectorysOwnUriIsDialledAtItsHost() {
        services = List.of(new AssistingService(
                "r", "Relay", "sip:relay@relay.example", List.of("de"), List.of(AssistingService.Modality.SIGNED)));
        connect();
        caller.request("REFER", "", "Refer-To: <sip:relay@relay.example:25>");
        assertThat(dialled).isEmpty();
        now(desk.addAssistant(null));
        caller.request("REFER", "", "Refer-To: <sip:friend@inner.example>");
        now(desk.addAssistant(null));

        assertThat(reaches).containsExactly("sip:relay@relay.example ANY", "sip:friend@inner.example TRUNK");
    }

    @Test
    void aPartyThatRingsTooLongIsCancelledAndShownUntilDropped() {
        connect();
        now(desk.dial("sip:other@example.org"));
        dialled.get(0).answer("INVITE", 180, "");
        loop.pass(180);

        CallView.PartyView failed = now(desk.view()).parties().get(1);
        assertThat(failed.fault()).contains("has not answered");
        assertThat(dialled.get(0).closed).isTrue();
        assertThat(now(desk.drop(failed.id())).parties()).hasSize(1);
    }

    @Test
    void aConferenceTakesTenPartiesAndNoneWhileItRings() {
        ring(voice);
        assertThat(arrive("INVITE", false, new FakeDialog(loop), conference()).status())
                .isEqualTo(480);
        pickUp();

        assertThat(IntStream.range(0, 10)
                        .map(i -> arrive("INVITE", i >= 4, new FakeDialog(loop), conference())
                                .status()))
                .containsExactly(200, 200, 200, 486, 200, 200, 200, 200, 200, 486);
        desk.seat.focus.end(CallLeg.Ending.HUNG_UP);
    }

    @Test
    void aCallThatIsPassedOnWhileItRingsIsAnsweredAndAbandonedIfTheCallerGivesUp() throws Exception {
        FakeDialog.Message invite = ring(voice);
        CallControl next = desk.share();
        next.attach(this);
        desk.release();
        loop.pass(0);
        assertThat(invite.last().status()).isEqualTo(200);
        caller.ack("");

        caller.request("BYE", "");

        loop.until(() -> next.ending().isPresent());
        assertThat(next.ending()).contains(CallLeg.Ending.ABANDONED);
    }

    @Test
    void aFullFrameRequestByInfoReachesACameraThatHasNoRtcpFeedbackByInfo() throws Exception {
        try (DatagramSocket camera = new DatagramSocket(0, InetAddress.getLoopbackAddress());
                DatagramSocket screen = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            String video = "m=video %d RTP/AVP 96\r\na=rtpmap:96 H264/90000\r\na=rtcp-mux\r\n";
            FakeDialog.Message invite = ring(voice + video.formatted(camera.getLocalPort()));
            pickUp();
            caller.ack("");
            now(desk.dial("sip:viewer@example.org"));
            dialled.get(0).answer("INVITE", 200, voice + video.formatted(screen.getLocalPort()));
            camera.connect(port(invite.last(), "video"));
            screen.setSoTimeout(20);
            AtomicInteger sequence = new AtomicInteger();
            do {
                // Parameter sets in one packet, then a key frame.
                send(camera, 96, sequence.incrementAndGet(), "7800046742e01f000468ce3c80");
                send(camera, 96 | 0x80, sequence.incrementAndGet(), "65888040");
            } while (!receives(screen) && sequence.get() < 500);
            loop.pass(0);
            // The bridge may have asked for the viewer's first picture.
            caller.methods().forEach(method -> caller.answer("INFO", 200, ""));

            Content update = FakeDialog.content("")
                    .withBody("application/media_control+xml", "<picture_fast_update/>".getBytes(UTF_8));

            loop.until(() -> {
                // Until it gets through: a key frame that was still on its way satisfies an earlier request.
                dialled.get(0).listener.requested(new FakeDialog.Message("INFO", 0, update));
                send(camera, 96, sequence.incrementAndGet(), "419a0040");
                send(camera, 96 | 0x80, sequence.incrementAndGet(), "41400040");
                return !caller.methods().isEmpty();
            });
            assertThat(caller.answer("INFO", 200, "").text()).contains("<to_encoder><picture_fast_update/>");
        }
    }

    @Test
    void aKeyThatComesAsAnEventIsShownOnce() throws Exception {
        try (DatagramSocket phone = new DatagramSocket(0, InetAddress.getLoopbackAddress())) {
            FakeDialog.Message invite =
                    ring(voice.replaceFirst("audio \\d+ RTP/AVP 0", "audio " + phone.getLocalPort() + " RTP/AVP 0 101")
                            + "a=rtpmap:101 telephone-event/8000\r\n");
            pickUp();
            phone.connect(port(invite.last(), "audio"));
            AtomicInteger sequence = new AtomicInteger();

            loop.until(() -> {
                send(phone, 101, sequence.incrementAndGet(), "058a0320");
                return !desk.seat.focus.keys.isEmpty();
            });

            assertThat(now(desk.view()).dtmf()).isEqualTo("5");
        }
    }

    private static InetSocketAddress port(FakeDialog.Message answer, String type) throws SdpException {
        SessionDescription read = SessionDescription.parse(answer.text());
        return read.rtpAddress(read.first(type).orElseThrow()).orElseThrow();
    }

    /** Two packets make a picture; an event keeps its timestamp. */
    private static void send(DatagramSocket socket, int markerAndType, int sequence, String payload) {
        int timestamp = markerAndType == 101 ? 0 : (sequence + 1) / 2 * 3000;
        byte[] packet = HexFormat.of()
                .parseHex("80%02x%04x%08x00000007%s".formatted(markerAndType, sequence, timestamp, payload));
        try {
            socket.send(new DatagramPacket(packet, packet.length));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean receives(DatagramSocket screen) throws IOException {
        DatagramPacket packet = new DatagramPacket(new byte[1500], 1500);
        try {
            screen.receive(packet);
            return (packet.getData()[1] & 0x7F) >= 96;
        } catch (SocketTimeoutException none) {
            return false;
        }
    }

    @Test
    void aPsapThatDeclinesLeavesTheCallHere() {
        connect();
        CompletableFuture<CallView> answered =
                desk.invitePsap(PARTNER, PARTNER.uri(), briefing().join());
        loop.pass(0);

        dialled.get(0).answer("INVITE", 486, "");

        assertThatThrownBy(() -> now(answered)).hasMessageContaining("B has not taken the call (486)");
        assertThat(now(desk.view()).state()).isEqualTo("connected");
    }

    @Test
    void afterATransferTheCallersLocationGoesOnAndNoCallerIsLeftAlone() {
        FakeDialog psap = transferOut();

        assertThat(caller.request("UPDATE", "", "Geolocation: <https://lis.example/1>")
                        .last()
                        .status())
                .isEqualTo(200);
        assertThat(psap.answer("UPDATE", 200, "").values("Geolocation")).containsExactly("<https://lis.example/1>");
        psap.request("BYE", "");

        assertThat(caller.methods()).containsExactly("BYE");
    }

    @Test
    void aStrangerWhoKnowsAPsapsDialogCannotReplaceIt() {
        FakeDialog psap = transferOut();
        String replaces = "Replaces: " + psap.id().get(0) + ";to-tag=ours;from-tag=theirs";

        assertThat(arrive("INVITE", false, new FakeDialog(loop), replaces).status())
                .isEqualTo(403);
        FakeDialog next = new FakeDialog(loop);
        assertThat(arrive("INVITE", true, next, replaces).status()).isEqualTo(200);

        assertThat(psap.methods()).containsExactly("BYE");
        next.request("REFER", "", "Refer-To: <" + conference().substring(8) + ";method=BYE>", "Refer-Sub: false");
        assertThat(caller.methods()).containsExactly("BYE");
    }

    @Test
    void aSubscriptionGetsOneNotifyAtATimeAndExpires() {
        connect();
        FakeDialog watcher = new FakeDialog(loop);
        assertThat(arrive("SUBSCRIBE", true, new FakeDialog(loop), conference(), "Event: presence")
                        .status())
                .isEqualTo(489);
        arrive("SUBSCRIBE", true, watcher, conference(), "Event: conference", "Expires: 60");
        now(desk.dial("sip:other@example.org"));
        dialled.get(0).answer("INVITE", 180, "");

        watcher.answer("NOTIFY", 200, "");
        assertThat(watcher.answer("NOTIFY", 200, "").text()).contains("alerting");
        loop.pass(60);

        assertThat(watcher.answer("NOTIFY", 200, "").values("Subscription-State"))
                .containsExactly("terminated;reason=timeout");
        assertThat(watcher.closed).isTrue();
    }

    @Test
    void aReloadedBrowserTakesThePlaceOfTheFirstAndLeavingEndsNothing() throws Exception {
        connect();
        String first =
                now(desk.joinBrowser("taker", SessionDescription.parse(voice))).party();
        String second =
                now(desk.joinBrowser("taker", SessionDescription.parse(voice))).party();

        assertThat(now(desk.view()).parties())
                .map(CallView.PartyView::id)
                .contains(second)
                .doesNotContain(first);
        assertThat(now(desk.leaveBrowser("taker")).state()).isEqualTo("connected");
    }
}
