package org.beacon112.media.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SendingTest {
    private final Room room = new Room();

    @Test
    void opensWithABomRepeatsEachBlockTwiceAndFallsSilent() {
        Room.Remote caller = room.remote("caller", Room.REDUNDANT);
        room.pass(2000);
        room.local("desk").line("Hi");
        room.pass(5000);
        assertThat(caller.blocks()).containsExactly("\uFEFF", "", "", "Hi\u2028", "", "");
        assertThat(caller.sent).map(TextPacket::marker).containsExactly(true, false, false, true, false, false);
        assertThat(HexFormat.of().formatHex(caller.sent.get(5).payload()))
                .as("600 ms old with 5 bytes, 300 ms old and empty, and an empty primary")
                .isEqualTo("e2096005" + "e204b000" + "62" + "4869e280a8");
    }

    @Test
    void withoutRedundancySendsOneEmptyBlockAndLaterAKeepAlive() {
        Room.Remote caller = room.remote("caller", Room.PLAIN);
        room.pass(26_000);
        assertThat(caller.blocks()).containsExactly("\uFEFF", "", "\uFEFF", "");
    }

    @Test
    void sendsOnlyTheDifferenceOfAnEditedLine() {
        Room.Remote caller = room.remote("caller", Room.REDUNDANT);
        TextMember desk = room.local("desk");
        desk.edit("Wher😀");
        desk.edit("Where");
        desk.line("Where?");
        room.pass(1000);
        assertThat(caller.stream()).isEqualTo("Wher😀\be?\n");
        assertThat(room.lines()).containsExactly("Where?");
    }

    @Property(seed = "6", tries = 20)
    void keepsToThePeersRateAndLosesNothing(@ForAll @IntRange(min = 1, max = 200) int cps) {
        Room own = new Room();
        Room.Remote caller = own.remote("caller", new TextFormat(Room.T140, Room.RED, 2, cps, false));
        String text = "ab😀".repeat(8 * cps);
        own.local("desk").line(text);
        own.pass(32_000);
        assertThat(caller.stream()).isEqualTo(text + "\n");
        List<String> blocks = caller.blocks();
        for (long start : caller.times) {
            assertThat(IntStream.range(0, blocks.size())
                            .filter(i -> caller.times.get(i) >= start && caller.times.get(i) <= start + 10_000)
                            .mapToLong(i -> blocks.get(i).codePoints().count())
                            .sum())
                    .isLessThanOrEqualTo(10L * cps);
        }
        assertThat(caller.sent).allMatch(packet -> packet.payload().length <= 1200);
    }

    @Test
    void holdsTextWhileTheTransportCannotSend() {
        Room.Remote caller = room.remote("caller", Room.PLAIN);
        room.local("desk").type("Hi");
        caller.member.tick(false);
        assertThat(caller.sent).isEmpty();
        room.pass(100);
        assertThat(caller.blocks()).containsExactly("\uFEFFHi");
    }

    @Test
    void tellsOfTextThatASlowTerminalCannotTake() {
        room.remote("caller", Room.PLAIN);
        TextMember desk = room.local("desk");
        IntStream.range(0, 9).forEach(i -> desk.line("x".repeat(10_000)));
        assertThat(room.events)
                .filteredOn(TextEvent.Undelivered.class::isInstance)
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "96|a=rtpmap:96 T140/1000|96|-1|0|30|false",
                "96 97|a=rtpmap:96 t140/1000;a=rtpmap:97 red/1000;a=fmtp:97 96/96;a=fmtp:96 cps=10|96|97|1|10|false",
                "97 96|a=rtpmap:96 t140/1000;a=rtpmap:97 red/1000;a=fmtp:96 cps=0;a=rtt-mixer|96|97|2|30|true"
            })
    void negotiatesForEachLeg(String types, String lines, int t140, int red, int generations, int cps, boolean mixer)
            throws Exception {
        MediaDescription offer = SessionDescription.parse(
                        "v=0\nm=text 4 RTP/AVP " + types + "\n" + lines.replace(';', '\n'))
                .media()
                .get(0);
        MediaDescription answer = TextNegotiation.answer(offer, true).orElseThrow();
        assertThat(TextNegotiation.sending(answer, offer))
                .isEqualTo(new TextFormat(t140, red, generations, cps, mixer));
        assertThat(answer.formats().get(0)).isEqualTo(String.valueOf(red < 0 ? t140 : red));
        assertThat(answer.has("rtt-mixer")).isEqualTo(mixer);
    }
}
