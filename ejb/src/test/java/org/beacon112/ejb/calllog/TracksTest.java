package org.beacon112.ejb.calllog;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beacon112.persistence.calllog.LadderPart;
import org.beacon112.protocol.lmpe.MessageType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TracksTest {
    private static final String CALL = "urn:emergency:uid:callid:0123456789:app.example";

    private record Line(boolean received, String startLine, List<String> lines) implements Ladders.Sighting {
        @Override
        public int size() {
            return 0;
        }

        @Override
        public String zone() {
            return "border";
        }

        @Override
        public String transport() {
            return "TCP";
        }

        @Override
        public String peer() {
            return "[::1]:5060";
        }

        @Override
        public Ladders.Head head() {
            return new Ladders.Head(
                    startLine,
                    name -> lines.stream()
                            .filter(line -> line.startsWith(name + ": "))
                            .map(line -> line.substring(name.length() + 2))
                            .toList());
        }
    }

    private Instant now = Instant.parse("2027-01-01T00:00:00Z");
    private final Tracks tracks = new Tracks(() -> now);

    @Test
    void aCallIsOneRowOnceItIsQuietAndItsDialogIsFollowedAfterwards() {
        see(true, "INVITE urn:service:sos SIP/2.0", "a", "1 INVITE");
        see(false, "SIP/2.0 100 Trying", "a", "1 INVITE");
        tracks.follow(new Ladders.Admitted("INVITE", "a", "1 INVITE", CALL, MessageType.UNKNOWN));
        see(false, "SIP/2.0 200 OK", "a", "1 INVITE");
        see(true, "ACK sip:x SIP/2.0", "a", "1 ACK");
        assertThat(tracks.due(false, 10)).isEmpty();

        now = now.plus(Tracks.QUIET);
        List<LadderPart> due = tracks.due(false, 10);
        assertThat(due).hasSize(1);
        assertThat(SipMessage.read(due.get(0).messages()))
                .extracting(message -> message.startLine().substring(0, 11))
                .containsExactly("INVITE urn:", "SIP/2.0 100", "SIP/2.0 200", "ACK sip:x S");
        tracks.release(due);

        now = now.plus(Duration.ofHours(2));
        see(true, "BYE sip:x SIP/2.0", "a", "2 BYE");
        assertThat(held(CALL)).extracting(SipMessage::startLine).containsExactly("BYE sip:x SIP/2.0");
    }

    @Test
    void onlyOurOwnRequestsAreTakenAtTheirWord() {
        see(true, "MESSAGE urn:service:sos SIP/2.0", "stranger", "1 MESSAGE", "Call-Info: <" + CALL + ">");
        see(false, "OPTIONS sip:x SIP/2.0", "probe", "1 OPTIONS", "Call-Info: <" + CALL + ">");
        assertThat(tracks.held(CALL)).isEmpty();

        see(false, "MESSAGE sip:caller@x SIP/2.0", "ours", "1 MESSAGE", "Call-Info: <" + CALL + ">");
        see(true, "SIP/2.0 200 OK", "ours", "1 MESSAGE");
        assertThat(held(CALL)).hasSize(2);
    }

    @Test
    void twoChatsUnderOneCallIdAreKeptApart() {
        exchange(CALL, 1, MessageType.START);
        exchange(CALL + "2", 2, MessageType.START);
        assertThat(held(CALL)).hasSize(2);
        assertThat(held(CALL + "2")).hasSize(2);
    }

    @Test
    void aLongChatIsBoundedAndStillShowsItsEnd() {
        IntStream.range(0, 100).forEach(i -> exchange(CALL, i, MessageType.HEARTBEAT));
        assertThat(held(CALL)).hasSize(Tracks.MAX_HEARTBEAT_MESSAGES);
        IntStream.range(100, 400).forEach(i -> exchange(CALL, i, MessageType.IN_CHAT));
        exchange(CALL, 400, MessageType.STOP);

        assertThat(held(CALL)).hasSize(Tracks.MAX_CHAT_MESSAGES + 2);
        assertThat(held(CALL).get(Tracks.MAX_CHAT_MESSAGES).headers()).contains("CSeq: 400 MESSAGE");
        assertThat(tracks.held(CALL).orElseThrow().omitted()).isEqualTo(802 - Tracks.MAX_CHAT_MESSAGES - 2);
    }

    @Test
    void whenMemoryIsShortTheOldestAreDueEarly() {
        String[] bulk = Stream.of("From", "To", "Via", "Route", "Reason", "Warning", "Server")
                .flatMap(name -> Collections.nCopies(3, name + ": " + "x".repeat(300)).stream())
                .toArray(String[]::new);
        for (int i = 0; i < Tracks.MAX_HELD_CHARS / 5000; i++) {
            tracks.follow(new Ladders.Admitted("INVITE", "c" + i, "1", CALL + i, MessageType.UNKNOWN));
            see(true, "INVITE urn:service:sos SIP/2.0", "c" + i, "1 INVITE", bulk);
        }
        assertThat(tracks.due(false, 2)).extracting(LadderPart::callId).containsExactly(CALL + 0, CALL + 1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "From: <sip:a:secret@x>",
                "From: sip:a:secret@x",
                "Contact: <sip:b@y>, <sips:a:secret@x>",
                "Refer-To: <sip:a@x?Authorization=secret>",
                "Authorization: secret",
                "Identity: secret",
                "Geolocation: <https://lis.example/secret>",
                "Call-Info: <https://data.example/secret>;purpose=info"
            })
    void noCredentialIsKept(String header) {
        tracks.follow(new Ladders.Admitted("INVITE", "a", "1", CALL, MessageType.UNKNOWN));
        see(true, "INVITE sip:112:secret@x SIP/2.0", "a", "1 INVITE", header);
        assertThat(tracks.held(CALL).orElseThrow().messages())
                .contains("sip:112@x")
                .doesNotContain("secret");
    }

    @Property(tries = 300, seed = "112")
    void anyTextIsReadBackAsOneMessage(@ForAll String startLine, @ForAll String value) {
        Line line = new Line(true, startLine, List.of("From: " + value + "\n\n", "To: \r" + value));
        SipMessage message = SipMessage.of(now, line, line.head(), List.of());
        StringBuilder text = new StringBuilder();
        message.appendTo(text);
        message.appendTo(text);
        assertThat(SipMessage.read(text.toString())).containsExactly(message, message);
    }

    private void exchange(String callId, int sequence, MessageType type) {
        see(true, "MESSAGE urn:service:sos SIP/2.0", "same", sequence + " MESSAGE");
        tracks.follow(new Ladders.Admitted("MESSAGE", "same", sequence + " MESSAGE", callId, type));
        see(false, "SIP/2.0 200 OK", "same", sequence + " MESSAGE");
    }

    private void see(boolean received, String startLine, String sipCallId, String sequence, String... more) {
        List<String> lines = new ArrayList<>(List.of("Call-ID: " + sipCallId, "CSeq: " + sequence));
        lines.addAll(List.of(more));
        tracks.add(now, new Line(received, startLine, lines));
    }

    private List<SipMessage> held(String callId) {
        return SipMessage.read(tracks.held(callId).orElseThrow().messages());
    }
}
