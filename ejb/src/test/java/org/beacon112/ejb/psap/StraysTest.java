package org.beacon112.ejb.psap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.List;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Message.Delivery;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.junit.jupiter.api.Test;

class StraysTest {
    private static final Instant AT = Instant.parse("2027-01-04T10:00:00Z");

    private static Message.In text(int seq, String text) {
        return new Message.In(
                seq, Message.Kind.TEXT, text, AT.plusSeconds(seq), "of " + text, null, null, List.of(), null);
    }

    private static Message.Out reply(int seq, int id, String text, Delivery delivery) {
        return new Message.Out(seq, Message.Kind.TEXT, text, AT, null, id, "taker", delivery);
    }

    private static Fix place(int second) {
        return new Fix(1, AT.plusSeconds(second), Location.of(new Shape.Point(new Position(47, 8))));
    }

    @Test
    void whatTheDatabaseHasAlreadyIsLeftOut() {
        Change spooled = new Change(
                null,
                List.of(
                        text(2, "repeated elsewhere"),
                        reply(3, 2, "committed after all", Delivery.DELIVERED),
                        text(4, "only here")),
                List.of(),
                List.of(place(1), place(2)));
        Transcript stored = new Transcript(
                List.of(reply(3, 2, "committed after all", Delivery.PENDING), text(7, "repeated elsewhere")),
                List.of(place(1)));

        Change left = Strays.unstored(spooled, stored);

        assertThat(left.added()).extracting(Message::text).containsExactly("only here");
        assertThat(left.fixes()).containsExactly(place(2));
    }

    @Test
    void aReplyThatIsStillOwedGivesUpAnIdThatIsTaken() {
        Change spooled = new Change(
                null,
                List.of(
                        reply(2, 2, "seen", Delivery.DELIVERED),
                        reply(3, 3, "owed", Delivery.RETRYING),
                        reply(4, 4, "free", Delivery.PENDING)),
                List.of(),
                List.of());
        Transcript stored = new Transcript(
                List.of(reply(2, 2, "other", Delivery.DELIVERED), reply(3, 3, "another", Delivery.DELIVERED)),
                List.of());

        List<Message> left = Strays.unstored(spooled, stored).added();

        assertThat(left)
                .extracting(Message::text, message -> ((Message.Out) message).messageId())
                .containsExactly(tuple("seen", 2), tuple("owed", Deed.Merge.NO_ID), tuple("free", 4));
        assertThat(left).extracting(Message::fingerprint).doesNotContainNull().doesNotHaveDuplicates();
    }
}
