package org.beacon112.ejb.psap;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Message.Delivery;
import org.junit.jupiter.api.Test;

class ChatsTest {
    enum Event {
        NEW_TEXT,
        REPEATED_TEXT,
        REPLY,
        COMMIT,
        FAILED_COMMIT,
        CALLER_ACCEPTS,
        CALLER_REFUSES,
        SECOND
    }

    private static Delivery delivery(Rig rig, int seq) {
        return ((Message.Out) rig.stored.get(seq)).delivery();
    }

    @Test
    void nothingIsAcknowledgedShownOrSentBeforeItIsDurable() {
        Rig rig = new Rig();
        rig.commitAtOnce = false;
        rig.receive(1, 257, "Help");
        rig.receive(1, 257, "Help");
        rig.pass(Duration.ofSeconds(5));
        assertThat(rig.receipts).isEmpty();
        assertThat(rig.sent).isEmpty();
        assertThat(rig.chats.conversations()).isEmpty();
        rig.commit(true);
        assertThat(rig.receipts).containsExactly(Receipt.ACCEPTED, Receipt.ACCEPTED);
        assertThat(rig.sent).hasSize(1);
    }

    @Test
    void aStartThatWasNotStoredHoldsNoPlaceInTheQueue() {
        Rig rig = new Rig();
        rig.commitAtOnce = false;
        rig.receive(1, 257, "Help");
        rig.commit(false);
        assertThat(rig.receipts).containsExactly(Receipt.NOT_STORED);
        assertThat(rig.chats.waiting("a")).isZero();
    }

    @Test
    void aFullQueueRefusesNewChatsButNotRunningOnes() {
        Rig rig = new Rig();
        rig.receive(1, 257, "Help");
        for (int more = 0; more < Admission.SLACK + 1; more++) {
            rig.receive(Rig.CALL_ID + more, "urn:service:sos", 1, 257, "Help", rig.receipts::add);
        }
        assertThat(rig.receipts).containsOnly(Receipt.ACCEPTED);
        rig.receipts.clear();
        rig.receive(Rig.CALL_ID + "x", "urn:service:sos", 1, 257, "Help", rig.receipts::add);
        rig.receive(2, 259, "More");
        assertThat(rig.receipts).containsExactly(Receipt.QUEUE_FULL, Receipt.ACCEPTED);
    }

    @Test
    void aTranscriptHasABoundThatHeartbeatsPass() {
        Rig rig = new Rig();
        rig.receive(1, 257, "x".repeat(Ledger.MAX_CHARACTERS));
        rig.receive(2, 259, "More");
        rig.receive(3, 260, "");
        assertThat(rig.receipts).containsExactly(Receipt.ACCEPTED, Receipt.TRANSCRIPT_FULL, Receipt.ACCEPTED);
    }

    @Test
    void largeMessagesWaitingForASlowDatabaseAreBoundedAndLetSmallOnesPass() {
        Rig rig = new Rig();
        rig.commitAtOnce = false;
        String large = "x".repeat(Chats.MAX_LARGE_BYTES / 32);
        for (int i = 0; i < 33; i++) {
            rig.receive(1, 257, large);
        }
        rig.receive(2, 259, "Small");
        assertThat(rig.receipts).containsExactly(Receipt.NOT_STORED);
        rig.commit(true);
        rig.commit(true);
        rig.receive(1, 257, large);
        assertThat(rig.receipts).filteredOn(Receipt.ACCEPTED::equals).hasSize(34);
    }

    @Test
    void aSourceMayTestAgainAfterTwoMinutes() {
        Rig rig = new Rig();
        for (int minute = 0; minute < 3; minute++) {
            rig.receive(Rig.CALL_ID + minute, "urn:service:sos.test", 1, 257, "Test", rig.receipts::add);
            rig.pass(Duration.ofMinutes(1));
        }
        assertThat(rig.receipts).containsExactly(Receipt.ACCEPTED, Receipt.TEST_TOO_SOON, Receipt.ACCEPTED);
        assertThat(rig.chats.waiting("a")).isZero();
    }

    @Test
    void aTestThatWasNotStoredMayBeSentAgain() {
        Rig rig = new Rig();
        rig.commitAtOnce = false;
        for (boolean succeeds : List.of(false, true)) {
            rig.receive(Rig.CALL_ID, "urn:service:sos.test", 1, 257, "Test", rig.receipts::add);
            rig.commit(succeeds);
        }
        assertThat(rig.receipts).containsExactly(Receipt.NOT_STORED, Receipt.ACCEPTED);
    }

    @Test
    void aSilentCallerIsFlaggedAfter45SecondsAndKeptForGood() {
        Rig rig = new Rig();
        rig.started();
        rig.pass(Duration.ofSeconds(44));
        assertThat(rig.conversation().contact().presence()).isEqualTo(Conversation.Presence.PRESENT);
        assertThat(rig.sent).as("the PSAP's heartbeats").hasSize(2);
        rig.pass(Duration.ofHours(3));
        assertThat(rig.conversation().contact().presence()).isEqualTo(Conversation.Presence.SILENT);
        assertThat(rig.conversation().state()).isEqualTo(Conversation.State.WAITING);
        rig.receive(2, 260, "");
        assertThat(rig.conversation().contact().presence()).isEqualTo(Conversation.Presence.PRESENT);
    }

    @Test
    void aUdpAddressThatStaysSilentIsLeftInPeaceUntilItSpeaks() {
        Rig rig = new Rig();
        rig.transport = "UDP";
        Chat chat = rig.started();
        rig.pass(Chat.LINGER);
        rig.sent.clear();
        chat.attendant().reply("taker", Reply.of("Hello?", null)).join();
        rig.pass(Duration.ofMinutes(1));
        assertThat(rig.sent).isEmpty();
        assertThat(delivery(rig, 3)).isEqualTo(Delivery.RETRYING);
        rig.receive(2, 260, "");
        assertThat(rig.sentTexts()).containsExactly("Hello?");
    }

    @Test
    void anUnansweredMessageHoldsUpTheNextOnlyBriefly() {
        Rig rig = new Rig();
        Chat chat = rig.started();
        chat.attendant().reply("taker", Reply.of("One", null)).join();
        chat.attendant().reply("taker", Reply.of("Two", null)).join();
        assertThat(rig.sentTexts()).containsExactly("One");
        rig.pass(Outbox.OVERDUE);
        assertThat(rig.sentTexts()).containsExactly("One", "Two");
        assertThat(delivery(rig, 3)).isEqualTo(Delivery.RETRYING);

        rig.port++;
        rig.receive(2, 260, "");
        assertThat(rig.sentTexts()).containsExactly("One", "Two", "One");
    }

    @Test
    void aMessageThatTheCallerCannotTakeFailsAndLetsTheNextPass() {
        Rig rig = new Rig();
        Chat chat = rig.started();
        chat.attendant().reply("taker", Reply.of("One", null)).join();
        chat.attendant().reply("taker", Reply.of("Two", null)).join();
        rig.sent.remove(0).result().accept(415);
        assertThat(delivery(rig, 3)).isEqualTo(Delivery.FAILED);
        assertThat(rig.sentTexts()).containsExactly("Two");
    }

    @Test
    void aClosedChatGivesUpItsLastMessageAndLeavesMemory() {
        Rig rig = new Rig();
        rig.started().attendant().close().join();
        for (long second = 0; second < Chat.LINGER.toSeconds() + 5; second++) {
            while (!rig.sent.isEmpty()) {
                rig.sent.remove(0).result().accept(503);
            }
            rig.pass(Duration.ofSeconds(1));
        }
        assertThat(delivery(rig, 3)).isEqualTo(Delivery.FAILED);
        assertThat(rig.chats.conversations()).isEmpty();
    }

    @Property(seed = "112", tries = 300)
    void whateverFailsEveryAcknowledgedTextIsStoredOnceAndEveryReplyArrives(
            @ForAll @Size(max = 80) List<Event> events) {
        Rig rig = new Rig();
        Chat chat = rig.started();
        rig.commitAtOnce = false;
        Set<String> acknowledged = new HashSet<>();
        List<CompletableFuture<?>> replies = new ArrayList<>();
        int id = 2;
        for (Event event : events) {
            String text = "Text " + (event == Event.NEW_TEXT ? ++id : id);
            switch (event) {
                case NEW_TEXT, REPEATED_TEXT ->
                    rig.receive(Rig.CALL_ID, "sip:a@x", id, 259, text, receipt -> {
                        if (receipt == Receipt.ACCEPTED) {
                            acknowledged.add(text);
                        }
                    });
                case REPLY -> replies.add(chat.attendant().reply("taker", Reply.of("Reply " + replies.size(), null)));
                case COMMIT, FAILED_COMMIT -> rig.commit(event == Event.COMMIT);
                case CALLER_ACCEPTS, CALLER_REFUSES -> answerOldest(rig, event == Event.CALLER_ACCEPTS ? 200 : 480);
                case SECOND -> rig.pass(Duration.ofSeconds(1));
            }
        }
        for (int second = 0; second < 300; second++) {
            rig.commit(true);
            answerOldest(rig, 200);
            rig.pass(Duration.ofSeconds(1));
        }

        assertThat(rig.stored.values())
                .filteredOn(message -> message.text().startsWith("Text"))
                .extracting(Message::text)
                .containsExactlyInAnyOrderElementsOf(acknowledged);
        assertThat(rig.stored.values())
                .filteredOn(message -> message.text().startsWith("Reply"))
                .hasSize((int) replies.stream()
                        .filter(reply -> !reply.isCompletedExceptionally())
                        .count())
                .allMatch(message -> ((Message.Out) message).delivery() == Delivery.DELIVERED);
        assertThat(rig.conversation().tally().undelivered()).isZero();
    }

    private static void answerOldest(Rig rig, int status) {
        if (!rig.sent.isEmpty()) {
            rig.sent.remove(0).result().accept(status);
        }
    }
}
