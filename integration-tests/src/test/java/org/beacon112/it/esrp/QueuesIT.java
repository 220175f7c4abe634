package org.beacon112.it.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Postgis;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Queues and their dequeuers (TS 103 479, 5.2.4, 6.1.3, 6.2.1), message by message. */
@ExtendWith(ArquillianExtension.class)
class QueuesIT {
    private final Instance node = SharedServer.instance();
    private SipPeer first;
    private SipPeer second;
    private SipPeer upstream;

    @BeforeEach
    void connect() throws IOException {
        first = SipPeer.listening();
        second = SipPeer.listening();
        upstream = SipPeer.inside(node);
    }

    @AfterEach
    void disconnect() throws IOException {
        for (String queue : List.of("pool", "geneva")) {
            Dequeuing.register(node, queue, first.uri("first"), 1, 0);
            Dequeuing.register(node, queue, second.uri("second"), 1, 0);
            node.as("admin")
                    .put("/api/v1/queues/" + queue, "{\"mode\": \"enabled\"}")
                    .object();
        }
        first.close();
        second.close();
        upstream.close();
    }

    private Sip enqueue(String priority) throws IOException {
        return upstream.send(Dequeuing.invite(App.SOS)
                .add("Route: <" + Dequeuing.queueUri(node, "pool") + ";lr>", "Resource-Priority: " + priority));
    }

    private void awaitLength(int length) {
        Eventually.holds(
                () -> assertThat(Dequeuing.queue(node, "pool").getInt("length")).isEqualTo(length));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "queueUri": "sip:pool@x", "dequeueUri": "sip:a@x"                                             | 400 | expirationTime
            "queueUri": "sip:pool@x", "dequeueUri": "sip:a@x", "expirationTime": -1                       | 400 | expirationTime
            "queueUri": "sip:pool@x", "dequeueUri": "sip:a@x", "expirationTime": 1e400                    | 400 | expirationTime
            "dequeueUri": "sip:a@x", "expirationTime": 0                                                  | 400 | queueUri
            "queueUri": "sip:pool@x", "dequeueUri": "http://x/", "expirationTime": 0                      | 400 | SIP URI
            "queueUri": "sip:pool@x", "dequeueUri": "sip:a@x;a=>,<b", "expirationTime": 0                 | 400 | SIP URI
            "queueUri": "sip:none@x", "dequeueUri": "sip:a@x", "expirationTime": 0                        | 456 | no such queue
            "queueUri": "sip:pool@x", "dequeueUri": "sip:a@x", "expirationTime": 0, "dequeuePreference": 6   | 457 | 1 to 5
            "queueUri": "sip:pool@x", "dequeueUri": "sip:a@x", "expirationTime": 0, "dequeuePreference": 1.5 | 457 | 1 to 5
            "queueUri": "sip:private@x", "dequeueUri": "sip:a@x", "expirationTime": 0                     | 458 | may not dequeue
            "queueUri": "sip:pool@x", "dequeueUri": "sip:bern@beacon112.example", "expirationTime": 0     | 458 | itself
            """)
    void aBadRegistrationGetsItsCode(String fields, int status, String cause) {
        assertThat(node.as("psap").put(Dequeuing.ROUTE, "{" + fields + "}").problem(status))
                .contains(cause);
    }

    @Test
    void onlyPsapsRegisterAndOnlyListedPeersEnqueue() throws Exception {
        assertThat(node.anonymous().put(Dequeuing.ROUTE, "{}").status()).isEqualTo(401);
        assertThat(node.as("provider").put(Dequeuing.ROUTE, "{}").status()).isEqualTo(403);
        assertThat(node.as("psap")
                        .put("/api/v1/queues/pool", "{\"mode\": \"disabled\"}")
                        .status())
                .isEqualTo(403);
        assertThat(upstream.exchange(Dequeuing.invite(Dequeuing.queueUri(node, "private")))
                        .status())
                .isEqualTo(404);
        assertThat(upstream.exchange(Dequeuing.invite(Dequeuing.queueUri(node, "pool")))
                        .status())
                .as("no dequeuer")
                .isEqualTo(486);
    }

    @Test
    void aRegistrationIsStoredAndExpires() {
        Dequeuing.register(node, "pool", first.uri("first"), 3, 2);
        assertThat(Dequeuing.queue(node, "pool").getString("state")).isEqualTo("active");
        Eventually.holds(() -> assertThat(Postgis.query(
                        SharedServer.database(), "select preference from dequeuer where uri = ?", first.uri("first")))
                .containsExactly("3"));
        Eventually.holds(() ->
                assertThat(Dequeuing.queue(node, "pool").getString("state")).isEqualTo("inactive"));
    }

    @ParameterizedTest
    @ValueSource(ints = {486, 503, 0})
    void aChatGoesFromDequeuerToDequeuerAndStaysWithTheOneThatTakesIt(int refusal) throws Exception {
        Dequeuing.register(node, "geneva", first.uri("first"), 5, 60);
        Dequeuing.register(node, "geneva", second.uri("second"), 1, 60);
        try (App app = App.at(node)) {
            Sip start = app.peer().send(app.message(257, "Help", App.GENEVA));
            Sip offered = first.awaitRequest("MESSAGE");
            if (refusal != 0) {
                first.send(offered.response(refusal));
            }
            Sip taken = second.awaitRequest("MESSAGE");
            assertThat(taken.headers("Route")).containsExactly("<" + second.uri("second") + ";lr>");
            second.send(taken.response(200));
            assertThat(app.peer().awaitResponse(start, status -> status >= 200).status())
                    .isEqualTo(200);

            app.peer().send(app.message(259, "More"));
            Sip more = second.awaitRequest("MESSAGE");
            second.send(more.response(200));
            assertThat(more.text()).isEqualTo("More");
        }
    }

    @Test
    void plainRegisterMakesADequeuerAndTheDeskTakesWhatItRefuses() throws Exception {
        String queue = "<" + Dequeuing.queueUri(node, "geneva") + ">";
        Sip register = Sip.request("REGISTER", "sip:127.0.0.1", queue)
                .set("To", queue)
                .add("Contact: <" + first.uri("first") + ">;q=0.6", "Expires: 90");
        assertThat(upstream.exchange(register).header("Contact")).isEqualTo("<" + first.uri("first") + ">;expires=90");
        assertThat(Dequeuing.queue(node, "geneva").getJsonArray("dequeuers").toString())
                .contains("\"preference\":3");
        try (App app = App.at(node)) {
            app.peer().send(app.message(257, "Help", App.GENEVA));
            first.send(first.awaitRequest("MESSAGE").response(486));
            assertThat(app.accept(257).text()).contains("Geneva");
        }
        assertThat(upstream.exchange(register.set("CSeq", "2 REGISTER")
                                .set("Contact", "*")
                                .set("Expires", "0"))
                        .headers("Contact"))
                .isEmpty();
        assertThat(upstream.exchange(register.set("CSeq", "3 REGISTER").set("To", "<sip:none@x>"))
                        .status())
                .isEqualTo(404);
    }

    @Test
    void callsRingInTheQueueAndLeaveItByPriority() throws Exception {
        Dequeuing.register(node, "pool", first.uri("first"), 1, 60);
        Sip early = enqueue("esnet.1");
        Sip probe = first.awaitRequest("INVITE");
        AtomicBoolean busy = new AtomicBoolean(true);
        Thread refusing = new Thread(() -> {
            try {
                for (Sip offer = probe; busy.get(); offer = first.awaitRequest("INVITE")) {
                    first.send(offer.response(486));
                }
            } catch (IOException | InterruptedException e) {
                busy.set(false);
            }
        });
        refusing.start();
        awaitLength(1);
        Sip impatient = enqueue("esnet.1");
        Sip critical = enqueue("esnet.2");
        upstream.awaitResponse(impatient, status -> status == 180);
        awaitLength(3);
        assertThat(upstream.exchange(Dequeuing.cancel(impatient)).status()).isEqualTo(200);
        assertThat(upstream.awaitResponse(impatient, status -> status >= 200).status())
                .isEqualTo(487);
        awaitLength(2);
        Eventually.holds(() -> assertThat(node.as("taker-bern")
                        .get("/api/v1/conversations?state=closed&order=newest&limit=1")
                        .body())
                .contains("abandoned", impatient.header("From").replaceAll("<(.*)>.*", "$1")));
        refusing.interrupt();
        refusing.join();

        for (Sip expected : List.of(critical, early)) {
            Sip offer = first.awaitRequest("INVITE");
            assertThat(offer.header("Call-ID")).isEqualTo(expected.header("Call-ID"));
            first.send(offer.response(200).add("Contact: <" + first.uri("taker") + ">"));
            Sip ok = upstream.awaitResponse(expected, status -> status >= 200);
            assertThat(ok.status()).isEqualTo(200);
            Dequeuing.hangUp(upstream, ok);
            first.send(first.awaitRequest("BYE").response(200));
        }
        awaitLength(0);
    }

    @Test
    void aCallWhosePsapDiesWhileItRingsGoesToTheNext() throws Exception {
        Dequeuing.register(node, "pool", first.uri("first"), 2, 60);
        Dequeuing.register(node, "pool", second.uri("second"), 1, 60);
        Sip sent = enqueue("esnet.1");
        first.send(first.awaitRequest("INVITE").response(180));
        upstream.awaitResponse(sent, status -> status == 180);
        first.close();
        second.send(second.awaitRequest("INVITE").response(603));
        assertThat(upstream.awaitResponse(sent, status -> status >= 200).status())
                .isEqualTo(603);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aDequeuerThatAnswersTooLateIsHungUpAndTheCallerStaysWithTheNext(boolean tries) throws Exception {
        Dequeuing.register(node, "pool", first.uri("first"), 2, 60);
        Dequeuing.register(node, "pool", second.uri("second"), 1, 60);
        Sip sent = enqueue("esnet.1");
        Sip late = first.awaitRequest("INVITE");
        if (tries) {
            first.send(late.response(100));
        }
        Sip offer = second.awaitRequest("INVITE");

        first.send(late.response(200).add("Contact: <" + first.uri("slow") + ">"));
        first.send(first.awaitRequest("BYE").response(200));

        second.send(offer.response(200).add("Contact: <" + second.uri("taker") + ">"));
        Sip ok = upstream.awaitResponse(sent, status -> status >= 200);
        assertThat(ok.header("Contact")).contains("taker");
        Dequeuing.hangUp(upstream, ok);
        second.send(second.awaitRequest("BYE").response(200));
    }

    @Test
    void aCancelledCallGoesNoFurtherWhateverItsDequeuerAnswers() throws Exception {
        Dequeuing.register(node, "pool", first.uri("first"), 2, 60);
        Dequeuing.register(node, "pool", second.uri("second"), 1, 60);
        Sip sent = enqueue("esnet.1");
        Sip offer = first.awaitRequest("INVITE");
        first.send(offer.response(180));
        upstream.awaitResponse(sent, status -> status == 180);
        assertThat(upstream.exchange(Dequeuing.cancel(sent)).status()).isEqualTo(200);
        first.awaitRequest("CANCEL");
        first.send(offer.response(480));

        assertThat(upstream.awaitResponse(sent, status -> status >= 200).status())
                .isEqualTo(480);
        assertThat(second.untaken()).noneMatch(seen -> seen.method().equals("INVITE"));
    }

    @Test
    void aDequeuerWhoseUriCannotBeUsedGivesWayToTheNext() throws Exception {
        String unusable = "sip:a@[1:2:3];;=";
        Dequeuing.register(node, "pool", unusable, 5, 60);
        Dequeuing.register(node, "pool", second.uri("second"), 1, 60);
        try {
            Sip sent = enqueue("esnet.1");
            second.send(second.awaitRequest("INVITE").response(603));
            assertThat(upstream.awaitResponse(sent, status -> status >= 200).status())
                    .isEqualTo(603);
        } finally {
            Dequeuing.register(node, "pool", unusable, 5, 0);
        }
    }

    @Test
    void anAppThatIsRedirectedToADisabledQueueGetsTheDefaultRoute() throws Exception {
        node.as("admin")
                .put("/api/v1/queues/geneva", "{\"mode\": \"disabled\"}")
                .object();
        try (App app = App.at(node)) {
            Sip start = app.message(273, "Help", App.GENEVA).to("MESSAGE", Dequeuing.queueUri(node, "geneva"));
            assertThat(app.peer().exchange(start).status()).isEqualTo(200);
            assertThat(app.peer().awaitRequest("MESSAGE").text()).contains("Bern");
        }
    }

    @Test
    void aDisabledQueueGivesWayToTheDefaultRouteWhichIsToldWhy() throws Exception {
        assertThat(node.as("admin")
                        .put("/api/v1/queues/geneva", "{\"mode\": \"disabled\"}")
                        .object()
                        .getString("state"))
                .isEqualTo("disabled");
        Dequeuing.register(node, "bern", first.uri("first"), 1, 60);
        try (App app = App.at(node)) {
            app.peer().send(app.message(257, "Help", App.GENEVA));
            Sip seen = first.awaitRequest("MESSAGE");
            first.send(seen.response(200));
            assertThat(seen.headers("History-Info"))
                    .hasSize(3)
                    .element(1)
                    .asString()
                    .startsWith("<" + Dequeuing.queueUri(node, "geneva") + "?Reason=SIP%3Bcause%3D");
            assertThat(seen.header("Reason")).startsWith("SIP;cause=");
        } finally {
            Dequeuing.register(node, "bern", first.uri("first"), 1, 0);
        }
    }
}
