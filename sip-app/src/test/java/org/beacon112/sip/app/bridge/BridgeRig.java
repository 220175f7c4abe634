package org.beacon112.sip.app.bridge;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.beacon112.ejb.bridge.Briefing;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.ejb.bridge.CallRecord;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.events.Timers;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.media.Conference;
import org.beacon112.media.MediaEngine;
import org.beacon112.media.msrp.MsrpAddress;
import org.beacon112.media.recording.CallRecording;
import org.beacon112.media.text.ConferenceText;
import org.beacon112.media.transport.PortPool;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.app.ocif.Outgoing;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.UserAgent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/** One call on the real media engine, with the clock, SIP and the conversation in the test's hands. */
abstract class BridgeRig implements Surroundings, CallRecord, Outgoing {
    final FakeLoop loop = new FakeLoop();
    final Foci foci = new Foci(this);
    final FakeDialog caller = new FakeDialog(loop);
    final SeatControl desk = new SeatControl(new Focus(foci, "a"));
    final List<FakeDialog> dialled = new ArrayList<>();
    final List<Consumer<Receipt>> uncommitted = new ArrayList<>();
    final List<String> reaches = new ArrayList<>();
    List<AssistingService> services = List.of();
    Settings settings = settings("5m");
    MediaEngine engine;
    String voice;
    int abandoned;

    private DatagramSocket sink;

    static Settings settings(String lossTime) {
        return Settings.of(Map.of("psap.a.name", "A", "esrp.default-route", "a", "bridge.loss-time", lossTime));
    }

    @BeforeEach
    void start() throws IOException {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        engine = new MediaEngine(new MediaEngine.Config(loopback, loopback, 28_000, 28_099, 1));
        sink = new DatagramSocket(0, loopback);
        voice = "v=0\r\no=- 1 1 IN IP4 127.0.0.1\r\ns=-\r\nc=IN IP4 127.0.0.1\r\nt=0 0\r\nm=audio "
                + sink.getLocalPort() + " RTP/AVP 0\r\na=rtcp-mux\r\n";
    }

    @AfterEach
    void nothingIsLeft() throws InterruptedException {
        try {
            desk.end(603);
            loop.until(() -> engine.ports().inUse() == 0 && foci.list().isEmpty());
        } finally {
            engine.close();
            sink.close();
        }
    }

    FakeDialog.Message ring(String sdp, String... lines) {
        FakeDialog.Message invite = new FakeDialog.Message("INVITE", 0, FakeDialog.content(sdp, lines));
        desk.attach(this);
        EmergencyCall.begin(desk.seat, new UserAgent.Taken(caller, invite), () -> abandoned++)
                .accept(Receipt.ACCEPTED);
        desk.ring();
        loop.pass(0);
        return invite;
    }

    /** Returns the 200. */
    FakeDialog.Message connect(String... lines) {
        FakeDialog.Message invite = ring(voice, lines);
        pickUp();
        caller.ack("");
        return invite.last();
    }

    void pickUp() {
        desk.answer(false, null);
        loop.pass(0);
    }

    <T> T now(CompletableFuture<T> action) {
        loop.pass(0);
        assertThat(action).isDone();
        return action.join();
    }

    CallLeg.Ending ending() throws InterruptedException {
        loop.until(() -> desk.ending().isPresent());
        return desk.ending().orElseThrow();
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Timers loop() {
        return loop;
    }

    @Override
    public Conference newConference() {
        return engine.conference();
    }

    @Override
    public PortPool ports(String zone) {
        return engine.ports();
    }

    @Override
    public PortPool deskPorts() {
        return engine.ports();
    }

    @Override
    public MsrpAddress msrp(String zone) {
        return null;
    }

    @Override
    public CallRecording record(Conversation conversation, Conference conference, ConferenceText text) {
        return CallRecording.NONE;
    }

    @Override
    public LocalPsaps psaps() {
        return new LocalPsaps(settings);
    }

    @Override
    public List<AssistingService> directory() {
        return services;
    }

    @Override
    public Optional<Transfer.Peer> psapAt(String uri) {
        return Optional.empty();
    }

    @Override
    public Optional<CallLeg.Events> ring(EmergencyRequest invite, Decision decision, CallLeg seat) {
        return Optional.empty();
    }

    @Override
    public Outgoing outgoing() {
        return this;
    }

    @Override
    public Dialog open(String from, UserAgent.Way way) {
        dialled.add(new FakeDialog(loop));
        return dialled.get(dialled.size() - 1);
    }

    @Override
    public void publish(CallView call) {}

    @Override
    public Optional<UserAgent.Way> way(String target, Reach reach, ReturnPath path) {
        reaches.add(target + " " + reach);
        return Optional.of(new UserAgent.Way(target, Zone.BORDER, null, null));
    }

    @Override
    public CompletableFuture<Content> callback(String from, String target) {
        return completedFuture(Content.NONE);
    }

    @Override
    public Content identity() {
        return Content.NONE;
    }

    @Override
    public Conversation conversation() {
        return new Conversation(
                new UUID(0, 1),
                0,
                new Conversation.Origin(
                        "a",
                        Identifier.CALL.urn("1", "example.org"),
                        null,
                        null,
                        "urn:service:sos",
                        false,
                        false,
                        Spelling.STANDARD,
                        RoutingStep.DIRECT,
                        "",
                        Instant.EPOCH),
                new Conversation.Contact(
                        new Caller("sip:peer@example.org", null, null, ReturnPath.NONE),
                        Conversation.Presence.PRESENT,
                        Instant.EPOCH),
                Conversation.Handling.WAITING,
                Conversation.Tally.NONE);
    }

    @Override
    public void received(EmergencyRequest request, Consumer<Receipt> answer) {
        uncommitted.add(answer);
    }

    @Override
    public void ended() {}

    @Override
    public void heard(String key, String author, String text) {}

    @Override
    public void said(String taker, String text) {}

    @Override
    public void keep(CallProfile profile) {}

    @Override
    public void fault(String sentence) {}

    @Override
    public CompletableFuture<Briefing> briefing() {
        return completedFuture(new Briefing("urn:service:sos", "<sip:peer@example.org>", List.of(), List.of()));
    }
}
