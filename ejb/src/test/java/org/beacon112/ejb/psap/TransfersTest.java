package org.beacon112.ejb.psap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.beacon112.persistence.psap.Transfer.Kind.REDIRECT;
import static org.beacon112.persistence.psap.Transfer.Kind.TRANSFER;

import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Message;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.lmpe.ChatTransfer;
import org.beacon112.protocol.lmpe.Spelling;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransfersTest {
    private static Conversation owner(World world) {
        assertThat(world.open()).hasSize(1);
        return world.open().get(0);
    }

    private static String fault(CompletableFuture<Conversation> move) {
        assertThat(move).isCompleted();
        return move.join().transfer().fault();
    }

    @ParameterizedTest
    @ValueSource(strings = {"b", "c"})
    void idsRunOnAndTheHistoryTravelsWithAMessageSentMeanwhile(String to) {
        World world = new World(Spelling.STANDARD);
        CompletableFuture<Conversation> move = world.move(owner(world), TRANSFER, to);
        world.flush("Executions", "answer to 266");
        world.write(2, 259, "Before");
        world.flush("Executions");
        world.write(3, 259, "Meanwhile");
        world.flush("Executions");
        world.flush();

        assertThat(move.join().handling().outcome()).isEqualTo(Conversation.Outcome.TRANSFERRED);
        assertThat(world.shown).containsExactly("257 1 a", "266 2 a", "265 3 " + to);
        assertThat(world.texts(owner(world), Message.In.class)).containsExactly("Help", "Before", "Meanwhile");
        assertThat(world.acknowledged).hasSize(3);
        assertThat(owner(world).transfer().stage()).isEqualTo(Transfer.Stage.DONE);
    }

    @ParameterizedTest
    @CsvSource({"SERVICE_UID, TRANSFER, b", "DEC112, TRANSFER, c", "SERVICE_UID, REDIRECT, c"})
    void aDeployedClientIsMovedByReplyToAlone(Spelling spelling, Transfer.Kind kind, String to) {
        World world = new World(spelling);
        assertThat(world.move(owner(world), kind, to)).isNotCompletedExceptionally();
        world.heal(2);
        assertThat(world.shown).containsExactly("257 1 a", "259 2 " + to);
    }

    @Test
    void aLostResponseIsMadeUpForByTheTransfereesFirstMessage() {
        World world = new World(Spelling.STANDARD);
        CompletableFuture<Conversation> move = world.move(owner(world), TRANSFER, "b");
        world.flush("answer to Executions");
        assertThat(fault(move)).isNull();
        assertThat(world.shown).endsWith("265 3 b");
    }

    @Test
    void anExecutionThatComesTooLateLeavesTheChatWhereItWas() {
        World world = new World(Spelling.STANDARD);
        CompletableFuture<Conversation> move = world.move(owner(world), TRANSFER, "b");
        world.flush("Executions");
        world.pass(11);
        assertThat(fault(move)).contains("in time");
        world.flush();
        assertThat(world.shown).containsExactly("257 1 a", "266 2 a", "265 3 a");
        assertThat(owner(world).origin().psap()).isEqualTo("a");
        assertThat(world.second.conversations.values())
                .extracting(one -> one.handling().outcome())
                .containsExactly(Conversation.Outcome.RETURNED);
    }

    @Test
    void anExpiredNegotiationIsNotExecuted() {
        World world = new World(Spelling.STANDARD);
        CompletableFuture<Conversation> move = world.move(owner(world), TRANSFER, "b");
        world.flush("answer to Negotiations");
        world.pass(16);
        world.flush();
        assertThat(fault(move)).contains("503", "negotiation has expired");
        assertThat(world.shown).endsWith("265 3 a");
    }

    @Test
    void aRestartInMidTransferActivatesTheChatAgain() {
        World world = new World(Spelling.STANDARD);
        assertThat(world.move(owner(world), TRANSFER, "b")).isNotDone();
        world.flush("Executions");
        world.network.clear();
        world.first.restart();
        world.heal(2);
        assertThat(world.shown).endsWith("266 2 a", "265 3 a");
        assertThat(owner(world).transfer().fault()).contains("restarted");
    }

    @Test
    void aRestartDoesNotSendTheNoticeOfAChatThatHasLeft() {
        World world = new World(Spelling.STANDARD);
        CompletableFuture<Conversation> move = world.move(owner(world), TRANSFER, "b");
        world.flush("266");
        world.pass(4);
        world.flush("266");
        assertThat(fault(move)).isNull();

        world.network.clear();
        world.first.restart();
        world.heal(5);

        assertThat(world.shown).doesNotContain("266 2 a");
    }

    @Test
    void aReplyThatHasNotArrivedIsSentByTheNewOwner() {
        World world = new World(Spelling.STANDARD);
        world.first
                .chats
                .act(owner(world).id(), chat -> chat.attendant().reply("taker", Reply.of("Lost", null)))
                .join();
        world.network.clear();
        assertThat(world.move(owner(world), TRANSFER, "c")).isNotDone();
        world.heal(5);
        assertThat(world.shown).containsExactly("257 1 a", "266 3 a", "265 4 c", "259 5 c");
        assertThat(world.texts(owner(world), Message.Out.class)).endsWith("Lost");
    }

    @Test
    void callTakersAcceptDeclineOrLetAnOfferExpire() {
        World world = new World(Spelling.STANDARD, "psap.c.accept-transfers", "ask");
        Transfers transfers = world.first.transfers;
        CompletableFuture<Conversation> move = world.move(owner(world), TRANSFER, "c");
        assertThat(world.move(owner(world), TRANSFER, "b")).isCompletedExceptionally();
        transfers.decide(transfers.offers().get(0).id(), false);
        assertThat(fault(move)).contains("declined");

        move = world.move(owner(world), TRANSFER, "c");
        world.heal(27);
        assertThat(fault(move)).contains("no call taker");
        assertThat(world.shown).as("the caller noticed nothing").hasSize(1);

        move = world.move(owner(world), TRANSFER, "c");
        transfers.decide(transfers.offers().get(0).id(), true);
        world.flush();
        assertThat(fault(move)).isNull();
    }

    @Test
    void agreementsWithinANodeAreMutual() {
        World world = new World(Spelling.STANDARD, "psap.c.transfer-with", "b");
        assertThat(world.first.transfers.targets("a"))
                .extracting(Transfer.Peer::id)
                .containsExactly("b");
        ChatTransfer.Negotiation fromB =
                new ChatTransfer.Negotiation(Rig.CALL_ID + "2", "sip:b@127.0.0.1:5060", "sip:c@x", null);
        ChatTransfer.Negotiation fromStranger =
                new ChatTransfer.Negotiation(Rig.CALL_ID + "2", "sip:x@y", "sip:a@x", null);
        assertThat(Stream.of(
                        world.first.transfers.negotiate(fromB, "psap", false),
                        world.first.transfers.negotiate(fromB, "psap.other", true),
                        world.first.transfers.negotiate(fromStranger, "psap", false),
                        world.first.transfers.negotiate(fromStranger, "psap", true)))
                .map(result -> result.join().status())
                .containsExactly(202, 406, 406, 202);
    }

    @Test
    void aRuleRedirectsANewChatAndTheAppStartsAgainThere() {
        World world = new World(Spelling.STANDARD, "psap.a.redirect-to", "c", "psap.c.redirect-to", "a");
        assertThat(world.shown).containsExactly("257 1 a", "274 2 c");
        world.write(2, 273, "Help again");
        world.flush();
        assertThat(world.shown).endsWith("274 2 c", "257 1 c");
        assertThat(owner(world).transfer().kind()).isEqualTo(REDIRECT);
    }

    @ParameterizedTest
    @CsvSource({"redirect-from-waiting, 1", "redirect-services, urn:service:sos.fire"})
    void aRuleLeavesOtherChatsAlone(String condition, String value) {
        assertThat(new World(Spelling.STANDARD, "psap.a.redirect-to", "c", "psap.a." + condition, value).shown)
                .containsExactly("257 1 a");
    }

    @Test
    void aRedirectThatDoesNotReachTheAppLeavesTheChatWhereItWas() {
        World world = new World(Spelling.STANDARD);
        CompletableFuture<Conversation> move = world.move(owner(world), REDIRECT, "c");
        world.network.clear();
        world.heal(40);
        assertThat(fault(move)).contains("app did not answer");
        assertThat(world.shown).containsExactly("257 1 a", "257 3 a");
    }

    @ParameterizedTest
    @CsvSource({
        "psap.a.redirect-to, nobody",
        "psap.a.redirect-to, a",
        "psap.a.transfer-with, nobody",
        "partner.x.url, https://x.example",
        "partner.a.uri, sip:a@x.example"
    })
    void settingsThatNameNoOtherPsapAreRefused(String name, String value) {
        assertThatThrownBy(() -> Settings.of(Map.of("psap.a.name", "A", "esrp.default-route", "a", name, value)))
                .isInstanceOf(SettingsException.class);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a reply or a move may be refused; only the end counts
    @Property(seed = "112", tries = 400)
    void whateverIsLostRepeatedOrLateTheChatHasOneOwnerWithEachAcknowledgedTextOnce(@ForAll long seed) {
        Random random = new Random(seed);
        World world = new World(random.nextInt(4) == 0 ? Spelling.SERVICE_UID : Spelling.STANDARD);
        int id = 1;
        for (int step = 0; step < 200; step++) {
            Conversation some = world.open().get(random.nextInt(world.open().size()));
            int event = random.nextInt(100);
            if (event < 60 && !world.network.isEmpty()) {
                int index = random.nextInt(Math.min(3, world.network.size()));
                World.Packet packet = world.network.remove(index);
                if (event >= 8) {
                    packet.arrive().run();
                }
                if (event >= 56 && packet.label().matches("text|Executions")) {
                    world.network.add(packet);
                }
            } else if (event < 60 || event >= 88) {
                world.pass(event >= 98 ? 12 : 1);
            } else if (event < 72) {
                int which = event < 69 || id == 1 ? ++id : 2 + random.nextInt(id - 1);
                world.write(which, 259, "Text " + which);
            } else if (event < 75) {
                world.of(some).chats.act(some.id(), chat -> chat.attendant().reply("taker", Reply.of("Reply", null)));
            } else if (event < 87) {
                world.move(some, TRANSFER, some.origin().psap().equals("b") ? "a" : "b");
            } else if (random.nextBoolean()) {
                world.of(some).restart();
            }
            assertThat(world.open())
                    .as("owners after step " + step)
                    .filteredOn(one -> !one.isArriving())
                    .hasSizeLessThan(2);
            assertThat(world.open()).isNotEmpty();
        }
        world.heal(100);
        assertThat(owner(world).isArriving() || owner(world).isLeaving()).isFalse();
        assertThat(world.stalled).as("stalled after " + world.shown).isFalse();
        assertThat(world.texts(owner(world), Message.In.class))
                .doesNotHaveDuplicates()
                .containsAll(world.acknowledged);
    }
}
