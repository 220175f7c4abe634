package org.beacon112.media.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.media.text.Room.packets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReceivingTest {
    private static final String MARK = "\uFFFD";

    private static Room receive(TextFormat format, List<TextPacket> packets, int... order) {
        Room room = new Room();
        TextMember caller = room.remote("caller", format).member;
        for (int index : order.length == 0 ? IntStream.range(0, packets.size()).toArray() : order) {
            caller.received(packets.get(index));
            room.pass(100);
        }
        room.pass(TextReceiver.REORDER_WAIT_MS);
        return room;
    }

    private static Room plain(String... blocks) {
        return receive(Room.PLAIN, packets(0, blocks));
    }

    private static TextPacket after(TextPacket packet, int sequences, int type, boolean marker, byte[] payload) {
        return new TextPacket(
                type,
                marker,
                (packet.sequence() + sequences) & 0xffff,
                packet.timestamp() + 60_000,
                packet.ssrc(),
                new int[0],
                payload);
    }

    @Test
    void showsEachCharacterAsItComesAndDropsTheBom() {
        assertThat(plain("\uFEFF", "H", "i\uFEFF", "\u2028").events)
                .containsExactly(
                        new TextEvent.Typing("caller", "H"),
                        new TextEvent.Typing("caller", "Hi"),
                        new TextEvent.Line("caller", "Hi", TextEvent.Medium.RTT),
                        new TextEvent.Typing("caller", ""));
    }

    @Test
    void takesEveryFormOfNewLineAsOne() {
        Room room = plain("a\u2028b\r\nc\nd\re\u2029f\u0085g\r", "\n", "\b", "h\n");
        assertThat(room.lines()).containsExactly("a", "b", "c", "d", "e", "f", "g", "gh");
    }

    @Test
    void erasesWholeCharactersAndAcrossLineEnds() {
        Room room = plain("\b\bü😀", "\b", "x\u2028", "\b\b", "y");
        assertThat(room.typing()).isEqualTo("üy");
        assertThat(room.events).contains(new TextEvent.Reopened("caller", "üx"));
    }

    @Test
    void dropsControlSequencesEvenWhereTheyAreSplit() {
        Room room = plain("a\u0007\u001ba\u009b1;3", "1mb\u001b[0mc\u0098hid", "den\u009cd\u009b\u0000me\u0000");
        assertThat(room.typing()).isEqualTo("abcde");
    }

    @Test
    void anUnendedControlStringDoesNotSilenceTheCaller() {
        assertThat(plain("\u0098" + "x".repeat(256), "help").typing()).isEqualTo(MARK + "help");
    }

    @Test
    void breaksALineAtItsLimitAndLosesNothing() {
        Room room = plain("x".repeat(1000), "x".repeat(1000), "yz");
        assertThat(room.lines()).containsExactly("x".repeat(2000));
        assertThat(room.typing()).isEqualTo("yz");
    }

    @Test
    void isExactAfterTwoLostPacketsAndMarkedAfterThree() {
        List<TextPacket> packets = packets(2, "a", "b", "c", "d", "e", "f");
        assertThat(receive(Room.REDUNDANT, packets, 0, 3, 4, 5).typing()).isEqualTo("abcdef");
        assertThat(receive(Room.REDUNDANT, packets, 2, 5).typing()).isEqualTo("abcdef");
        Room marked = receive(Room.REDUNDANT, packets, 0, 4, 5);
        assertThat(marked.typing()).isEqualTo("a" + MARK + "cdef");
        assertThat(marked.events).contains(new TextEvent.Lost("caller"));
    }

    @Test
    void putsPacketsInOrderAndTakesEachOnce() {
        assertThat(receive(Room.PLAIN, packets(0, "a", "b", "c", "d", "e"), 1, 0, 0, 3, 4, 2, 3, 1)
                        .typing())
                .isEqualTo("abcde");
    }

    @Test
    void withoutRedundancyMarksLostTextButNotTheEmptyBlockBeforeAnIdlePeriod() {
        assertThat(receive(Room.PLAIN, packets(0, "a", "b", "c"), 0, 2).typing())
                .isEqualTo("a" + MARK + "c");
        TextPacket first = packets(0, "a").get(0);
        assertThat(receive(Room.PLAIN, List.of(first, after(first, 2, Room.T140, true, new byte[] {'b'})))
                        .typing())
                .isEqualTo("ab");
    }

    @Test
    void marksALossFromATerminalThatSetsTheMarkerOnEveryPacket() {
        TextPacket a = packets(0, "a").get(0);
        TextPacket b = after(a, 1, Room.T140, true, new byte[] {'b'});
        assertThat(receive(Room.PLAIN, List.of(a, b, after(b, 2, Room.T140, true, new byte[] {'d'})))
                        .typing())
                .isEqualTo("ab" + MARK + "d");
    }

    /** TR 103 201, recommendation 4; the two packets before the idle period are lost. */
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void takesBothBehavioursAfterAnIdlePeriod(boolean emptyGenerations) {
        TextPacket first = packets(2, "a").get(0);
        byte[] payload = emptyGenerations ? packets(2, "b").get(0).payload() : new byte[] {Room.T140, 'b'};
        assertThat(receive(Room.REDUNDANT, List.of(first, after(first, 3, Room.RED, true, payload)))
                        .typing())
                .isEqualTo("ab");
    }

    @Test
    void carriesOnWhenTheSenderCountsAnew() {
        TextPacket first = packets(0, "a").get(0);
        TextPacket jumped = after(first, -20, Room.T140, true, new byte[] {'b'});
        TextPacket otherSource = new TextPacket(Room.T140, true, 5, 0, 8, new int[0], new byte[] {'c'});
        assertThat(receive(Room.PLAIN, List.of(first, jumped, otherSource)).typing())
                .isEqualTo("a" + MARK + "bc");
    }

    @Test
    void takesTextFarAboveOurRateAndMarksOnlyAFlood() {
        Room room = new Room();
        TextMember caller = room.remote("caller", Room.PLAIN).member;
        packets(0, Collections.nCopies(200, "x".repeat(899) + "\n").toArray(String[]::new))
                .forEach(caller::received);
        assertThat(room.lines()).hasSize(100);
        assertThat(room.typing()).isEqualTo(MARK);
    }

    @Test
    void finishesTheLineOfAPartyThatLeaves() {
        Room room = new Room();
        Room.Remote caller = room.remote("caller", Room.PLAIN);
        caller.type("I cannot brea");
        caller.member.leave();
        assertThat(room.lines()).containsExactly("I cannot brea");
    }

    @Property(seed = "4103", tries = 300)
    void textIsExactUnlessThreeInARowAreLostAndIsMarkedThen(
            @ForAll @Size(min = 1, max = 20) List<@IntRange(max = 4) Integer> gaps, @ForAll short firstSequence) {
        List<Integer> arriving = new ArrayList<>(List.of(0));
        gaps.forEach(gap -> arriving.add(arriving.get(arriving.size() - 1) + gap + 1));
        int count = arriving.get(arriving.size() - 1) + 1;
        List<String> blocks =
                IntStream.range(0, count).mapToObj(i -> "ä" + i + " ").toList();
        String expected = IntStream.range(0, count)
                .mapToObj(i -> IntStream.of(i, i + 1, i + 2).anyMatch(arriving::contains) ? blocks.get(i) : MARK)
                .collect(Collectors.joining());
        Room room = receive(
                Room.REDUNDANT,
                packets(
                        2,
                        firstSequence,
                        blocks.stream().map(block -> block.getBytes(UTF_8)).toList()),
                arriving.stream().mapToInt(i -> i).toArray());
        assertThat(room.typing()).isEqualTo(expected);
    }

    @Property(seed = "140", tries = 100)
    void charactersMayBeSplitAnywhere(
            @ForAll @IntRange(min = 1, max = 7) int size, @ForAll @IntRange(max = 3) int shift) {
        String text = "x".repeat(shift) + "Grüezi 救命 🔥🚒 مساعدة";
        byte[] bytes = text.getBytes(UTF_8);
        List<byte[]> blocks = IntStream.iterate(0, at -> at < bytes.length, at -> at + size)
                .mapToObj(at -> Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + size)))
                .toList();
        assertThat(receive(Room.REDUNDANT, packets(2, 1, blocks)).typing()).isEqualTo(text);
    }

    @Property(seed = "2198", tries = 300)
    void anyPayloadGivesCleanText(@ForAll @Size(max = 8) List<byte[]> payloads, @ForAll boolean red) {
        Room room = receive(
                Room.AWARE,
                IntStream.range(0, payloads.size())
                        .mapToObj(i -> new TextPacket(
                                red ? Room.RED : Room.T140, true, i, i, 1, new int[i % 2], payloads.get(i)))
                        .toList());
        assertThat(String.join("", room.lines()) + room.typing()).doesNotContainPattern("[\\p{Cc}&&[^\\t]]");
    }
}
