package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.beacon112.it.faults.Records.Received;
import org.junit.jupiter.api.Test;

/** Each test spoils one thing in a sound run, whose last text was never acknowledged. */
class CheckerTest {
    private final List<String> texts = new ArrayList<>(List.of("Text 0.", "Text 1.", "Text 2."));
    private final List<Integer> places = new ArrayList<>(List.of(0, 1, 2));
    private final List<Received> sent = new ArrayList<>(
            List.of(new Received(1, "Welcome"), new Received(2, "Reply 0."), new Received(3, "Reply 1.")));
    private final List<Received> received = new ArrayList<>(sent);
    private final List<Stored.Conversation> conversations =
            new ArrayList<>(List.of(new Stored.Conversation(texts, sent, places)));
    private final List<Integer> located = new ArrayList<>(List.of(1));

    @Test
    void anUnacknowledgedTextMayBeStoredOrNotAndAReplyRepeatedUnderItsId() {
        assertThat(faults()).isEmpty();
        texts.add("Text 3.");
        places.add(3);
        received.add(sent.get(1));
        assertThat(faults()).isEmpty();
    }

    @Test
    void aLostText() {
        texts.remove("Text 2.");
        assertThat(faults()).containsExactly("chat: texts lost: [Text 2.]");
    }

    @Test
    void aDoubledText() {
        texts.add("Text 2.");
        assertThat(faults()).containsExactly("chat: texts doubled: [Text 2.]");
    }

    @Test
    void textsOutOfOrder() {
        texts.add(texts.remove(1));
        assertThat(faults()).containsExactly("chat: texts out of order: [Text 0., Text 2., Text 1.]");
    }

    @Test
    void aLostPlaceAndAStrangeOne() {
        places.set(1, 9);
        assertThat(faults()).containsExactly("chat: places lost: [1]", "chat: places never sent: [9]");
    }

    @Test
    void twoConversationsOrNone() {
        conversations.add(conversations.get(0));
        assertThat(faults()).containsExactly("chat: 2 conversations");
        conversations.clear();
        assertThat(faults()).containsExactly("chat: 0 conversations");
    }

    @Test
    void anUndeliveredReply() {
        received.remove(2);
        assertThat(faults()).containsExactly("chat: replies not delivered: [Reply 1.]");
    }

    @Test
    void aDeliveredReplyThatIsNotStored() {
        sent.remove(2);
        assertThat(faults()).contains("chat: replies lost: [Reply 1.]");
    }

    @Test
    void aReplyUnderTwoIds() {
        received.add(new Received(4, "Reply 1."));
        assertThat(faults()).contains("chat: replies delivered under several ids: [Reply 1.]");
    }

    @Test
    void twoRepliesUnderOneId() {
        List.of(sent, received).forEach(list -> list.set(2, new Received(2, "Reply 1.")));
        assertThat(faults()).containsExactly("chat: replies share an id: [2]");
    }

    @Test
    void aLostPush() {
        located.set(0, 0);
        assertThat(faults()).containsExactly("device: at [0] after 2 acknowledged pushes");
        located.clear();
        assertThat(faults()).containsExactly("device: at [] after 2 acknowledged pushes");
    }

    @Test
    void theLongestGapIsBetweenAcknowledgements() {
        assertThat(series(4, 3).longestGap()).isEqualTo(Duration.ofSeconds(3));
    }

    private List<String> faults() {
        return Checker.faults(
                new Records(
                        List.of(new Records.Chat("chat", series(4, 3), series(2, 2), received)),
                        List.of(new Records.Device("device", series(2, 2)))),
                new Stored(Map.of("chat", conversations), Map.of("device", located)));
    }

    /** Acknowledged after 0, 1, 4, 9… seconds. */
    private static Series series(int tried, int acknowledged) {
        return new Series(
                tried,
                IntStream.range(0, acknowledged)
                        .mapToObj(i -> Instant.ofEpochSecond((long) i * i))
                        .map(at -> new Series.Acknowledged(at, at, 1))
                        .toList(),
                List.of());
    }
}
