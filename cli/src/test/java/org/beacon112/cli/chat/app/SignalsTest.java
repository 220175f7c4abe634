package org.beacon112.cli.chat.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.protocol.lmpe.MessageType.GENERIC;
import static org.beacon112.protocol.lmpe.MessageType.IN_CHAT;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.beacon112.cli.chat.app.ScriptedPsap.Request;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.beacon112.protocol.mime.Part;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Generic messages (6.2.8, 6.2.9, RFC 3994), and the order of messages (6.2.2). */
class SignalsTest extends ChatRig {
    private static final String RECEIPT =
            "application/json; profile=\"https://forge.etsi.org/rep/etel/ts-103-698/json-schema/blob/v1.1.1/msgdelstatus.json\"";

    @BeforeEach
    void start() throws IOException {
        open(QUIET);
        psap.startChat();
    }

    private int receipt(int type, int id, String status) throws IOException {
        return psap.send(
                type,
                0,
                "{\"status\": [{\"msgId\": " + id + ", \"status\": \"" + status + "\"}]}",
                "Content-Type: " + RECEIPT);
    }

    private void typing(String inside) throws IOException {
        psap.send(
                448,
                0,
                "<isComposing xmlns='urn:ietf:params:xml:ns:im-iscomposing'>" + inside + "</isComposing>",
                "Content-Type: application/im-iscomposing+xml");
    }

    @Test
    void thePsapsReceiptsOnlyMoveForwardEvenWhenTheyOvertakeTheAnswer() throws Exception {
        long first = chat.send(Content.of("one"));
        psap.expect(IN_CHAT).ok();
        long second = chat.send(Content.of("two"));
        Request two = psap.expect(IN_CHAT);
        receipt(448, 2, "delivered");
        receipt(452, 2, "read");
        receipt(448, 2, "delivered");
        receipt(448, 3, "read");
        receipt(448, 99, "read");
        two.ok();
        assertThat(receipt(448, 2, "burnt")).isEqualTo(400);
        settle();
        assertThat(eventsOf(ChatEvent.Receipt.class))
                .containsExactly(
                        new ChatEvent.Receipt(first, "one", DeliveryStatus.DELIVERED),
                        new ChatEvent.Receipt(first, "one", DeliveryStatus.READ),
                        new ChatEvent.Receipt(second, "two", DeliveryStatus.READ));
    }

    @Test
    void ourReceiptsShareAMessageAndOnlyMoveForward() throws Exception {
        psap.say(259, 2, "Where?");
        psap.say(259, 3, "Who?");
        settle();
        List<ChatEvent.Received> received = eventsOf(ChatEvent.Received.class);
        received.forEach(message -> chat.acknowledge(message, DeliveryStatus.DELIVERED));
        chat.acknowledge(received.get(1), DeliveryStatus.READ);
        chat.acknowledge(received.get(1), DeliveryStatus.DELIVERED);

        psap.expect(GENERIC).answer("503 Service Unavailable");
        Request again = psap.expect(GENERIC).ok();
        assertThat(again.header("Content-Type")).containsExactly(RECEIPT);
        assertThat(again.header("P-Asserted-Identity")).hasSize(1);
        assertThat(again.parts().get(0).text())
                .isEqualTo("{\"status\":[{\"msgId\":2,\"status\":\"read\"},{\"msgId\":3,\"status\":\"delivered\"}]}");
    }

    @Test
    void typingIsSaidOnceAndNoMoreToAPsapThatCannotReadIt() throws Exception {
        chat.typing(true);
        chat.typing(true);
        assertThat(psap.expect(GENERIC).ok().parts().get(0).text())
                .contains("<state>active</state>", "<refresh>90</refresh>");
        chat.typing(false);
        assertThat(psap.expect(GENERIC)
                        .answer("415 Unsupported Media Type")
                        .parts()
                        .get(0)
                        .text())
                .contains("<state>idle</state>");
        settle();
        chat.typing(true);
        settle();
    }

    @Test
    void theCallTakersTypingEndsWithAText() throws Exception {
        typing("<state>active</state>");
        typing("<state>active</state>");
        psap.say(259, 2, "Where?");
        typing("<state>idle</state>");
        settle();
        assertThat(eventsOf(ChatEvent.Typing.class))
                .extracting(ChatEvent.Typing::active)
                .containsExactly(true, false);
    }

    @Test
    void genericContentIsNeverATextAndHoldsNoneUp() throws Exception {
        chat.sendGeneric(Part.of("application/x-battery", new byte[] {9}));
        Request generic = psap.expect(GENERIC);
        assertThat(generic.id()).isNull();
        chat.send("urgent");
        assertThat(psap.expect(IN_CHAT).ok().id()).isEqualTo("2");
        generic.answer("415 Unsupported Media Type");
        psap.say(448, 2, "not for a person");
        settle();
        assertThat(eventsOf(ChatEvent.Received.class)).hasSize(1);
        assertThat(eventsOf(ChatEvent.Generic.class))
                .singleElement()
                .extracting(event -> event.body().text())
                .isEqualTo("not for a person");
        assertThat(events)
                .contains(new ChatEvent.GenericRefused(
                        "application/x-battery", "the answer was 415 Unsupported Media Type"));
    }

    @Test
    void theTranscriptFollowsTheDatesOfAPsapWhoseClockIsWrong() throws Exception {
        String text = "Content-Type: text/plain";
        psap.send(259, 2, "first", text, "Date: Mon, 01 Jan 2001 10:00:00 GMT");
        chat.send("mine");
        psap.expect(IN_CHAT).ok();
        psap.send(259, 5, "last", text, "Date: Mon, 01 Jan 2001 10:00:20 GMT");
        psap.send(259, 4, "same second", text, "Date: Mon, 01 Jan 2001 10:00:20 GMT");
        psap.send(259, 6, "delayed", text, "Date: Mon, 01 Jan 2001 10:00:19 GMT");
        settle();
        assertThat(chat.transcript())
                .extracting(Entry::text)
                .containsExactly("Hilfe", "What has happened?", "first", "mine", "delayed", "same second", "last");
        assertThat(chat.transcript().get(2).at()).isBetween(Instant.now().minusSeconds(60), Instant.now());
        assertThat(eventsOf(ChatEvent.Received.class))
                .extracting(ChatEvent.Received::late)
                .containsExactly(false, false, false, true, true);
    }
}
