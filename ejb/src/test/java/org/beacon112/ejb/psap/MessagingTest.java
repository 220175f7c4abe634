package org.beacon112.ejb.psap;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.lmpe.IsComposing;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.junit.jupiter.api.Test;

class MessagingTest {
    private final Rig rig = new Rig();

    private static Message in(int seq, int second, int date) {
        return new Message.In(
                seq,
                seq == 1 ? Message.Kind.START : Message.Kind.TEXT,
                "",
                Instant.ofEpochSecond(second),
                "",
                "" + seq,
                Instant.ofEpochSecond(100_000 + date),
                List.of(),
                null);
    }

    private static Message out(int seq, int second) {
        return new Message.Out(
                seq, Message.Kind.TEXT, "", Instant.ofEpochSecond(second), null, seq, null, Message.Delivery.DELIVERED);
    }

    private static List<Integer> order(Message... messages) {
        return new Chronology(List.of(messages))
                .ordered().stream().map(Message::seq).toList();
    }

    private String answerNext(int status) {
        Rig.Sent next = rig.sent.remove(0);
        next.result().accept(status);
        return next.message().parts().stream().map(Part::text).collect(Collectors.joining());
    }

    @Test
    void lateMessagesTakeTheirPlaceByDateWhateverTheCallersClockShows() {
        assertThat(order(in(1, 0, 0), in(2, 20, 20), in(3, 21, 10))).containsExactly(1, 3, 2);
        assertThat(order(in(1, 0, 0), out(2, 20), in(3, 30, 10))).containsExactly(1, 3, 2);
        assertThat(order(in(1, 0, 0), out(2, 20), in(3, 20, 19)))
                .as("within Date's precision")
                .containsExactly(1, 2, 3);
        assertThat(order(in(1, 0, 0), in(2, 20, 20), in(3, 21, -3600)))
                .as("the clock was set back")
                .containsExactly(1, 2, 3);
        assertThat(order(in(1, 0, 0), in(2, 20, 3600), in(3, 21, 21)))
                .as("it was ahead for a while")
                .containsExactly(1, 2, 3);
    }

    @Test
    void aLostReceiptIsSentAgainAsFarAsItHasComeByThen() {
        Chat chat = rig.started();
        rig.receive(2, 259, "Fire");
        assertThat(answerNext(408)).contains("{\"msgId\":2,\"status\":\"delivered\"}");
        chat.change(draft -> draft.readUpTo(3)).join();
        rig.pass(Duration.ofSeconds(15));
        assertThat(answerNext(200)).contains("{\"msgId\":2,\"status\":\"read\"}");
    }

    @Test
    void aStreamOfTextsGetsFourReceiptsASecondAndThenOneForTheRest() {
        rig.started();
        for (int id = 2; id <= 5; id++) {
            rig.receive(id, 259, "Fire");
            assertThat(answerNext(200)).contains("{\"msgId\":" + id + ",");
        }
        rig.receive(6, 259, "Smoke");
        rig.receive(7, 259, "Upstairs");
        assertThat(rig.sent).isEmpty();
        rig.pass(Duration.ofSeconds(1));
        assertThat(answerNext(200)).contains("{\"msgId\":6,", "{\"msgId\":7,");
        assertThat(rig.sent).isEmpty();
    }

    @Test
    void aReceiptSettlesAMessageWhoseResponseWasLost() {
        rig.started().attendant().reply("taker", Reply.of("Where?", null)).join();
        rig.receive(DeliveryStatus.write(Map.of(2, DeliveryStatus.READ, 99, DeliveryStatus.READ)), Rig.typed(2, 448));
        rig.pass(Duration.ofSeconds(1));
        assertThat(((Message.Out) rig.stored.get(3)).delivery()).isEqualTo(Message.Delivery.DELIVERED);
        assertThat(rig.changes)
                .flatMap(change -> List.copyOf(change.receipts().keySet()))
                .containsExactly(2);
    }

    @Test
    void typingLapsesAfterItsRefreshTime() {
        rig.started();
        rig.receive(new IsComposing(true, Duration.ofSeconds(20)).write(), Rig.typed(2, 448));
        rig.pass(Duration.ofSeconds(19));
        assertThat(rig.conversation().contact().typing()).isTrue();
        rig.pass(Duration.ofSeconds(1));
        assertThat(rig.conversation().contact().typing()).isFalse();
    }

    @Test
    void aDeployedClientGetsNoGenericMessageAndNoMultipartText() {
        rig.receive(
                Part.ofText("Help"),
                "Call-Info: <urn:emergency:service:uid:msgtype:259:x>, <urn:emergency:service:uid:msgid:1:x>");
        answerNext(200);
        Chat chat = rig.chats.find(rig.conversation().id()).orElseThrow();
        chat.attendant().typing(true).join();
        chat.attendant()
                .reply(
                        "taker",
                        new Reply(List.of(new Wording("de", "Wo?"), new Wording("fr", "Où?")), null, null, null))
                .join();
        assertThat(answerNext(200)).isEqualTo("Wo?\nOù?");
        assertThat(rig.sent).isEmpty();
    }

    @Test
    void beyondTheLimitOfAttachmentsTheTextIsKept() {
        rig.started();
        Part file = Part.of("image/png", new byte[Draft.MAX_BYTES / 2 + 1]);
        rig.receive(file, Rig.typed(2, 259));
        rig.receive(file, Rig.typed(3, 259));
        rig.receive(Multipart.mixed(List.of(Part.ofText("Look"), file)), Rig.typed(4, 259));
        assertThat(rig.receipts).endsWith(Receipt.ACCEPTED, Receipt.TOO_LARGE, Receipt.ACCEPTED);
        assertThat(rig.stored.get(4).text()).isEqualTo("Look");
        assertThat(rig.stored.get(4).body()).isNull();
        assertThat(rig.data().faults()).singleElement().asString().contains("not kept");
    }

    @Test
    void anAlertByReferenceIsFetchedAndItsSensorIsNotGreeted() {
        rig.lookups.documents.put("https://sensor.example/1", "<alert><info><event>Smoke</event></info></alert>");
        rig.receive(Part.ofText(""), "Call-Info: <https://sensor.example/1>;purpose=EmergencyCallData.cap");
        assertThat(rig.conversation().channel()).isEqualTo(Conversation.Channel.ALERT);
        assertThat(rig.stored.values()).extracting(Message::text).containsExactly("Smoke");
        assertThat(rig.data().alert(rig.stored.get(1))).isPresent();
    }
}
