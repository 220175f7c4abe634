package org.beacon112.media.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beacon112.media.rtp.Rtcp;
import org.junit.jupiter.api.Test;

class MixingTest {
    private final Room room = new Room();
    private final Room.Remote anna = room.remote("Anna", Room.REDUNDANT);
    private final Room.Remote ben = room.remote("Ben", Room.REDUNDANT);

    @Test
    void aCallBetweenTwoHasNoLabelsAndNoEcho() {
        anna.type("Help\b\b\b\b\b\bFire");
        room.pass(1000);
        assertThat(ben.stream()).isEqualTo("Help\b\b\b\bFire");
        assertThat(anna.stream()).isEmpty();
    }

    @Test
    void anUnawareTerminalGetsLabelledTurns() {
        Room.Remote caller = room.remote("caller", Room.REDUNDANT);
        anna.type("Where are");
        ben.type("I sign\u2028");
        assertThat(caller.stream()).isEqualTo("[Anna] Where are");
        anna.type(" you? ");
        anna.type("Tell me");
        room.pass(2000);
        assertThat(caller.stream()).isEqualTo("[Anna] Where are you? \n[Ben] I sign\n[Anna] Tell me");
        assertThat(caller.sent).allMatch(packet -> packet.csrcs().length == 0);
    }

    @Test
    void aTurnEndsAfterALongPauseAndErasureNeverEatsALabel() {
        Room.Remote caller = room.remote("caller", Room.REDUNDANT);
        anna.type("Wait");
        ben.type("ok\u2028");
        room.pass(11_000);
        anna.type("x\b\b\b");
        room.pass(1000);
        assertThat(caller.stream()).isEqualTo("[Anna] Wait\n[Ben] ok\n[Anna] x\bXX");
    }

    @Test
    void aWriterWhoNeverPausesLosesTheTurnAfterAMinute() {
        Room.Remote caller = room.remote("caller", Room.REDUNDANT);
        anna.type("on ");
        ben.type("Stop\u2028");
        IntStream.range(0, 155).forEach(i -> anna.type("on "));
        assertThat(caller.stream()).contains("on \n[Ben] Stop\n[Anna] on ");
    }

    @Test
    void aLabelIsOneShortPlainLine() {
        Room.Remote caller = room.remote("caller", Room.REDUNDANT);
        anna.member.label("x]\n[PSAP\b\u202E");
        anna.type("hi");
        room.pass(400);
        assertThat(caller.stream()).isEqualTo("[x PSAP] hi");
    }

    @Test
    void anAwareTerminalGetsEachSourceAtOnceUnderItsCsrc() {
        Room.Remote caller = room.remote("caller", Room.AWARE);
        anna.type("Where");
        ben.type("I sign");
        anna.type("?");
        Map<Integer, String> bySource = caller.sent.stream()
                .filter(packet -> packet.csrcs().length == 1)
                .collect(Collectors.groupingBy(
                        packet -> packet.csrcs()[0], Collectors.mapping(Room::primary, Collectors.joining())));
        assertThat(bySource).isEqualTo(Map.of("Anna".hashCode(), "Where?", "Ben".hashCode(), "I sign"));
        assertThat(caller.member.sourceNames()).isEqualTo(Map.of("Anna".hashCode(), "Anna", "Ben".hashCode(), "Ben"));
    }

    @Test
    void aSourceIsNamedInRtcp() {
        ByteBuffer packet = ByteBuffer.allocate(28);
        Rtcp.source(packet, 0x0a0b0c0d, "Zoë");
        assertThat(HexFormat.of().formatHex(packet.array()))
                .isEqualTo("81ca0006" + "0a0b0c0d" + "01083061306230633064" + "02045a6fc3ab" + "00000000");
    }

    @Test
    void anotherMixersSourcesStayApartWhicheverTwoPacketsAreLost() {
        Room.Remote link = room.remote("link", Room.AWARE);
        for (int i = 0; i < 4; i++) {
            anna.type("a" + i);
            ben.type("b" + i);
        }
        anna.type("\u2028");
        ben.type("\u2028");
        room.pass(1000);
        for (int lost = 1; lost < link.sent.size(); lost++) {
            Room far = new Room();
            TextMember mixer = far.remote("mixer", Room.AWARE).member;
            for (TextPacket packet : link.sent) {
                if (packet.sequence() != lost && packet.sequence() != lost + 1) {
                    mixer.received(packet);
                }
            }
            far.pass(2000);
            assertThat(far.lines()).as("from packet " + lost).containsExactly("a0a1a2a3", "b0b1b2b3");
        }
    }

    @Test
    void messagesAndRealTimeTextReachEachOther() {
        List<String> messages = new ArrayList<>();
        TextMember chat = room.local("Chat");
        chat.messages(messages::add);
        anna.type("Whx\bere?");
        assertThat(messages).isEmpty();
        anna.type("\u2028");
        chat.message("Main Street\r\n5");
        room.pass(2000);
        assertThat(messages).containsExactly("[Anna] Where?");
        assertThat(anna.stream()).isEqualTo("[Chat] Main Street\n5\n");
        assertThat(room.events).contains(new TextEvent.Line("Chat", "Main Street\n5", TextEvent.Medium.MSRP));
    }
}
