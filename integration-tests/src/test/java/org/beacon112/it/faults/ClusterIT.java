package org.beacon112.it.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Kamailio;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** Two nodes on one PostgreSQL, started at the same moment on an empty database: sound first, then failing. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ClusterIT {
    private static final int LATE = Order.DEFAULT + 1;
    private static Pair pair;

    private final Instance a = pair.a;
    private final Instance b = pair.b;
    private final Together together = new Together(pair);

    @BeforeAll
    static void build() throws IOException {
        pair = new Pair();
    }

    @AfterAll
    static void tearDown() throws IOException {
        pair.close();
    }

    @BeforeEach
    void mend() throws IOException {
        if (pair.site.isSeparate()) {
            pair.site.keepApart(false);
        }
        pair.bringUp();
    }

    @Test
    void aTakerAtOneNodeServesACallerAtTheOther() throws Exception {
        together.aTakerAtOneServesACallerAtTheOther();
    }

    @Test
    void aChatThatOpensAtBothAtOnceIsOneConversation() throws Exception {
        together.aChatThatOpensAtBothAtOnceIsOneConversation();
    }

    @Test
    void aCallAtOneNodeIsControlledFromTheOther() throws Exception {
        together.aCallAtOneIsControlledFromTheOther();
    }

    @Test
    void aChangeAtOneNodeReachesTheOther() throws Exception {
        together.aChangeAtOneReachesTheOther();
    }

    @Test
    void aRegisteredPsapAndItsCallerUseDifferentNodes() throws Exception {
        together.aRegisteredPsapAndItsCallerUseDifferentNodes();
    }

    @Test
    void aReplyFindsACallerWhoHasRegisteredAtTheOtherNode() throws Exception {
        together.aReplyFindsACallerWhoHasRegisteredAtTheOther();
    }

    @Test
    void aRoomIsServedThroughEitherAndFollowsItsParticipants() throws Exception {
        together.aRoomIsServedThroughEitherAndFollowsItsParticipants();
    }

    @Test
    void aTransferIsNegotiatedAtOneAndAcceptedAndExecutedAtTheOther() throws Exception {
        together.aTransferIsNegotiatedAtOneAndAcceptedAndExecutedAtTheOther();
    }

    @Test
    void theDoctorKnowsTheClusterAndNoNodeRunsAloneBesideIt() throws Exception {
        together.theDoctorKnowsTheClusterAndNoNodeRunsAloneBesideIt();
    }

    @Test
    void onlyAHolderOfTheKeyGetsIn() throws Exception {
        together.onlyAHolderOfTheKeyGetsIn();
    }

    @Test
    @Order(LATE)
    void nodesThatAreCutOffBothGoOnAndEachChatEndsWithOneOwner() throws Exception {
        assumeTrue(pair.site.isSeparate(), "network namespaces need root");
        try (Load load = Load.start(Load.Plan.on(a, b));
                App restless = App.at(a);
                Ringing call = new Ringing(a)) {
            load.awaitProgress();
            call.answerAt(b.as("taker-bern"));
            restless.start(App.ZURICH);
            pair.site.keepApart(true);
            restless.reconnect(SipPeer.atBorder(b));
            restless.sendOk(restless.message(259, "At the other"));
            pair.awaitReaching(1);
            load.awaitProgress();
            restless.reconnect(SipPeer.atBorder(a));
            restless.sendOk(restless.message(259, "Back again"));

            try (App late = App.at(a)) {
                late.start(App.GENEVA);
                Eventually.holds(() -> assertThat(b.as("taker-geneva")
                                .get("/api/v1/conversations")
                                .body())
                        .contains(late.callId()));
            }
            register(a, "apart");
            Eventually.holds(() ->
                    assertThat(b.as("admin").get("/api/v1/overview").body()).contains("but not this node"));
            Thread.sleep(Scale.PHASE.toMillis());

            pair.site.keepApart(false);
            pair.awaitReaching(2);
            load.awaitProgress();
            Records records = load.finish();
            Checker.assertKept(records, a, b);
            Results.note("cluster: the nodes are cut off from each other", records);
            assertOneOwner(records);
            assertThat(b.as("admin").messages(restless.callId(), "in", "text"))
                    .containsExactly("Help", "At the other", "Back again");
            Eventually.holds(
                    () -> assertThat(b.as("admin").get("/api/v1/queues/geneva").body())
                            .contains("apart@"));
            assertThat(b.as("admin").conversation(call.callId).getString("state"))
                    .isEqualTo("active");
        }
    }

    @Test
    @Order(LATE + 1)
    void whatANodeSpoolsWhileItIsCutOffFromAllJoinsTheTranscriptAfterwards() throws Exception {
        assumeTrue(pair.site.isSeparate(), "network namespaces need root");
        Api desk = b.as("admin");
        try (Load load = Load.start(Load.Plan.on(a, b));
                App app = App.at(a);
                Ringing call = new Ringing(a)) {
            app.start(App.ZURICH);
            call.answerAt(desk);
            load.awaitProgress();

            pair.cable(a).unplug();
            pair.cable(b).unplug();
            app.sendOk(app.message(259, "Without a database"));
            load.awaitProgress();
            assertThat(desk.messages(app.callId(), "in", "text")).containsExactly("Help", "Without a database");
            Records records = load.finish();
            pair.site.keepApart(true);
            pair.cable(b).plugIn();
            Sip repeated = app.message(259, "To both", App.BERN);
            app.sendOk(repeated);
            app.sendOk(app.message(259, "To the lone node"));
            // The other node takes this one for dead.
            Eventually.holds(() -> assertThat(desk.conversation(call.callId).getString("state"))
                    .isEqualTo("closed"));
            app.reconnect(SipPeer.atBorder(b));
            app.sendOk(repeated);
            app.sendOk(app.message(259, "To the other"));

            pair.site.keepApart(false);
            pair.bringUp();
            Eventually.holds(() -> assertThat(desk.messages(app.callId(), "in", "text"))
                    .containsExactlyInAnyOrder(
                            "Help", "Without a database", "To both", "To the lone node", "To the other"));
            Eventually.holds(() ->
                    assertThat(a.anonymous().metric("beacon112_spool_bytes")).isZero());
            Checker.assertKept(records, a, b);
            Results.note("cluster: a node is cut off from the other and from the database", records);
            assertOneOwner(records);
            Eventually.holds(() -> assertThat(desk.conversation(call.callId).getString("state"))
                    .isEqualTo("active"));
            desk.act(call.callId, "close", "").object();
            call.peer.awaitRequest("BYE");
        }
    }

    @Test
    @Order(LATE + 2)
    void behindKamailioChatsGoOnWhenANodeIsDrainedAndWhenItIsKilled() throws Exception {
        Path nodes = Checkout.scratch("dispatcher").resolve("nodes.list");
        Files.write(nodes, List.of("1 " + border(a), "1 " + border(b)));
        Api desk = b.as("taker-bern");
        try (Kamailio dispatcher = new Kamailio(
                        pair.site.own(),
                        Checkout.ROOT.resolve("docs/examples/dispatcher.cfg"),
                        "NODES=\"" + nodes + "\"",
                        "LAST_RESORT=\"" + border(b) + "\"");
                Ringing passing = new Ringing(dispatcher.connect());
                Ringing doomed = new Ringing(a)) {
            passing.answerAt(desk);
            desk.act(passing.callId, "close", "").object();
            passing.peer.awaitRequest("BYE");
            doomed.answerAt(desk);

            b.as("admin").put("/api/v1/drain", "{}").object();
            Eventually.holds(() -> assertThat(holdersOfNewChats(dispatcher)).containsOnly(pair.name(a)));
            assertThat(b.as("admin").get("/api/v1/drain").object().getInt("calls"))
                    .isZero();
            b.as("admin").delete("/api/v1/drain");
            Eventually.holds(() -> assertThat(holdersOfNewChats(dispatcher)).contains(pair.name(b)));

            killUnderLoad(new InetSocketAddress(pair.site.own(), dispatcher.port()), doomed);
        }
        Eventually.holds(() -> assertThat(pair.query(
                        "select node from tenure join conversation on id = conversation_id where closed_at is null"))
                .containsOnly(pair.name(b)));
        assertThat(pair.stop(b).status()).isZero();
    }

    private void killUnderLoad(InetSocketAddress dispatcher, Ringing doomed) throws Exception {
        Load.Plan half = Load.Plan.on(a, b).withChats(Scale.CHATS / 2);
        try (Load behind = Load.start(half.through(List.of(dispatcher)));
                Load direct = Load.start(half)) {
            behind.awaitProgress();
            direct.awaitProgress();
            Thread.sleep(Scale.PHASE.toMillis());
            pair.kill(a);
            Instant killed = Instant.now();
            Eventually.holds(() -> assertThat(
                            b.as("taker-bern").conversation(doomed.callId).getString("outcome", ""))
                    .isEqualTo("interrupted"));
            Results.note(
                    "cluster: kill -9",
                    "a call is offered for callback after " + Results.seconds(Duration.between(killed, Instant.now())));
            Thread.sleep(Scale.PHASE.toMillis());
            for (Load load : List.of(direct, behind)) {
                load.awaitProgress();
                Records records = load.finish();
                Checker.assertKept(records, b);
                Results.note(
                        "cluster: kill -9, " + (load.equals(direct) ? "callers change nodes" : "behind Kamailio"),
                        records);
            }
        }
    }

    private static String border(Instance node) {
        return "sip:" + node.host() + ":" + node.port(Instance.BORDER) + ";transport=tcp";
    }

    /** No node sends heartbeats for a chat that it has lost. */
    private void assertOneOwner(Records records) {
        records.chats().forEach(chat -> assertThat(pair.holders(chat.callId())).hasSize(1));
        Eventually.holds(() -> assertThat(Stream.of(a, b)
                        .mapToDouble(node -> node.anonymous().metric("beacon112_cluster_conversations"))
                        .sum())
                .isEqualTo(Double.parseDouble(pair.query("select count(*) from conversation where closed_at is null")
                        .get(0))));
    }

    private static List<String> holdersOfNewChats(Kamailio dispatcher) throws Exception {
        List<String> holders = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            try (App app = new App(dispatcher.connect())) {
                app.start(App.BERN);
                holders.addAll(pair.holders(app.callId()));
            }
        }
        return holders;
    }

    private static void register(Instance node, String user) {
        node.as("psap")
                .put("/DequeueRegistration/v1/Registrations", """
                {"queueUri": "sip:geneva@x", "dequeueUri": "sip:%s@127.0.0.1:9;transport=tcp", "expirationTime": 600}
                """.formatted(user))
                .object();
    }
}
