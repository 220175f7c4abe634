package org.beacon112.ejb.ecrf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.beacon112.ejb.ecrf.Fixtures.address;
import static org.beacon112.ejb.ecrf.Fixtures.all;
import static org.beacon112.ejb.ecrf.Fixtures.at;
import static org.beacon112.ejb.ecrf.Fixtures.civic;
import static org.beacon112.ejb.ecrf.Fixtures.civicAddress;
import static org.beacon112.ejb.ecrf.Fixtures.outcome;
import static org.beacon112.ejb.ecrf.Fixtures.point;
import static org.beacon112.ejb.ecrf.Fixtures.query;
import static org.beacon112.ejb.ecrf.Fixtures.square;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.LostError;
import org.beacon112.protocol.lost.LostException;
import org.beacon112.protocol.xml.XmlElement;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Country A, country B, and a forest guide that knows both. */
class ForestTest {
    private static final String RECURSIVE = "findService recursive='true'";
    private static final String IN_B = point("1 11");
    private static final String PARENT = "ecrf.parent=guide.example";

    private final List<TestEcrf> nodes = new ArrayList<>();
    private Loopback net;
    private TestEcrf countryB;

    @BeforeEach
    void start() throws IOException {
        net = new Loopback();
        net.serve(
                "guide",
                node("guide", "ecrf.forest-guide=true", net.table("b"))
                        .with(
                                square("lost:a.example", 0, 0, 4),
                                square("lost:b.example", 10, 0, 4),
                                civic("lost:b.example", "country=AT")));
        countryB = node("b")
                .with(
                        square("b", 10, 0, 2),
                        square("b-all", 10, 0, 3),
                        square("b-gas", "sos.gas", 10, 0, 2),
                        civic("vienna", "country=AT;A3=Wien"));
        net.serve("b", countryB);
    }

    @AfterEach
    void stop() {
        nodes.forEach(TestEcrf::close);
        net.close();
    }

    @Test
    void aRecursiveQueryFollowsTheGuideToTheOtherCountry() throws Exception {
        XmlElement answer = countryA().ask(query(RECURSIVE, IN_B, "sos.fire"));
        assertThat(outcome(answer)).isEqualTo("b");
        assertThat(all(answer, "via", "source")).containsExactly("a.example", "guide.example", "b.example");
        assertThat(Stream.of("mapping", "warnings", "serviceBoundaryReference"))
                .allSatisfy(name -> assertThat(all(answer, name, "source")).containsExactly("b.example"));
        assertThat(all(answer, "locationUsed", "id")).containsExactly("here");
        assertThat(net.requests).containsExactly("guide", "b");
    }

    @Test
    void addressesAndListsTravelToo() throws Exception {
        XmlElement answer = countryA()
                .ask(query(RECURSIVE + " validateLocation='1'", civicAddress("country=AT;A3=Wien;RD=Ring"), "sos"));
        assertThat(outcome(answer)).isEqualTo("vienna");
        assertThat(all(answer, "valid")).containsExactly("country A3");
        assertThat(outcome(countryA().ask(query("listServicesByLocation", IN_B, "sos"))))
                .isEqualTo("sos.gas");
    }

    @Test
    void anIterativeQueryIsRedirectedAndNobodyIsAsked() throws Exception {
        assertThat(outcome(countryA().ask(query("findService", IN_B, "sos")))).isEqualTo("to guide.example");
        assertThat(outcome(countryA().ask(query("listServicesByLocation recursive='false'", IN_B, ""))))
                .isEqualTo("to guide.example");
        assertThat(outcome(nodes.get(0).ask(query(RECURSIVE, IN_B, "sos")))).isEqualTo("to b.example");
        assertThat(net.requests).isEmpty();
    }

    @Test
    void anErrorKeepsItsSource() throws Exception {
        XmlElement answer = countryA().ask(query(RECURSIVE, point("50 50"), "sos"));
        assertThat(outcome(answer)).isEqualTo("notFound");
        assertThat(answer.attribute("source")).contains("guide.example");
    }

    @Test
    void loopsEnd() throws Exception {
        assertThat(outcome(countryA().ask(query(RECURSIVE, point("3 3"), "sos"))))
                .isEqualTo("loop");
        net.serve("x", node("x", "ecrf.parent=y.example", net.table("y")));
        net.serve("y", node("y", "ecrf.parent=X.example", net.table("x")));
        assertThat(outcome(node("a", "ecrf.parent=x.example", net.table("x")).ask(query(RECURSIVE, IN_B, "sos"))))
                .isEqualTo("loop");
        assertThat(net.requests).containsExactly("guide", "x", "y");

        net.serve("spin", 200, "<redirect source='other.example' target='spin.example'/>");
        assertThat(outcome(
                        node("a", "ecrf.parent=spin.example", net.table("spin")).ask(query(RECURSIVE, IN_B, "sos"))))
                .isEqualTo("loop");
        assertThat(net.requests).filteredOn("spin"::equals).hasSize(8);

        String again =
                query(RECURSIVE, IN_B, "sos").replace("</service>", "</service><path><via source='B.example'/></path>");
        assertThat(outcome(countryB.ask(again))).isEqualTo("loop");
    }

    @Test
    void aServerThatIsNotListedIsNotContacted() throws Exception {
        TestEcrf a = node("a", PARENT, net.table("guide"));
        assertThat(outcome(a.ask(query(RECURSIVE, IN_B, "sos")))).isEqualTo("to b.example");
        assertThat(failure(a.route(at(1, 11), Duration.ofSeconds(20)))).hasMessageContaining("b.example is not known");
        assertThat(net.requests).containsOnly("guide");
        assertThat(net.dnsQueries).isEmpty();
    }

    @Test
    void namesAreResolvedByNaptrInOrderAndKept() throws Exception {
        net.handle("down", exchange -> exchange.close());
        net.naptr("guide.example.", 10, "", "", "", "elsewhere.example.");
        net.naptr("elsewhere.example.", 10, "u", "LoST:http", "!.*!" + net.url("guide") + "!", ".");
        net.naptr("b.example.", 30, "U", "lost:http", "!^.*$!" + net.url("b") + "!", ".");
        net.naptr("b.example.", 20, "u", "LoST:http", "!.*!" + net.url("down") + "!", ".");
        net.naptr("b.example.", 10, "u", "LIS:HELD", "!.*!" + net.url("guide") + "!", ".");
        TestEcrf a = node("a", PARENT, net.dnsSetting());
        assertThat(a.route(at(1, 11))).isEqualTo("b");
        assertThat(net.requests).containsExactly("guide", "down", "b");
        assertThat(a.route(at(1, 11.5))).isEqualTo("b");
        assertThat(net.dnsQueries).containsExactly("guide.example.", "elsewhere.example.", "b.example.");
    }

    @Test
    void aNameWithoutAUsableRecordStaysUnknown() throws Exception {
        net.naptr("guide.example.", 10, "", "", "", "guide.example.");
        net.naptr("guide.example.", 20, "u", "LoST:http", "!.*!not a URL!", ".");
        assertThat(outcome(node("a", PARENT, net.dnsSetting()).ask(query(RECURSIVE, IN_B, "sos"))))
                .isEqualTo("to guide.example");
    }

    @ParameterizedTest
    @CsvSource({
        "200, Bad gateway, 1, serverError",
        "200, <html/>, 1, serverError",
        "200, x, 3000000, serverError",
        "500, <errors/>, 1, serverError",
        "302, x, 1, serverError",
        "403, no, 1, forbidden"
    })
    void whatIsNotLostIsAFailure(int status, String body, int times, String error) throws Exception {
        net.handle("bad", exchange -> {
            exchange.getResponseHeaders().add("Location", net.url("b"));
            Loopback.send(exchange, status, body.repeat(times).getBytes(UTF_8));
        });
        TestEcrf a = node("a", "ecrf.parent=bad.example", net.table("bad"));
        assertThat(outcome(a.ask(query(RECURSIVE, IN_B, "sos")))).isEqualTo(error);
        assertThat(failure(a.route(at(1, 11), Duration.ofSeconds(20))).error().element())
                .isEqualTo(error);
        assertThat(net.requests).containsOnly("bad");
    }

    @Test
    void aSilentOrStallingServerTimesOut() throws Exception {
        net.handle("silent", exchange -> {});
        net.handle("stalls", exchange -> exchange.sendResponseHeaders(200, 1000));
        for (String id : List.of("silent", "stalls")) {
            String parent = "ecrf.parent=" + id + ".example";
            TestEcrf a = node("a", parent, net.table(id), "ecrf.recursion-timeout=100ms");
            assertThat(outcome(a.ask(query(RECURSIVE, IN_B, "sos")))).isEqualTo("serverTimeout");
            assertThat(failure(a.route(at(1, 11), Duration.ofMillis(100))).error())
                    .isEqualTo(LostError.SERVER_TIMEOUT);
            TestEcrf withDefault = node(
                    "a",
                    parent,
                    net.table(id),
                    "ecrf.recursion-timeout=100ms",
                    "ecrf.default-mapping=sip:last@example.org");
            assertThat(all(withDefault.ask(query(RECURSIVE, IN_B, "sos")), "defaultMappingReturned", "message"))
                    .singleElement()
                    .asString()
                    .contains("in time");
        }
    }

    @Test
    void thePublicCannotUseUpWhatCallsNeed() throws Exception {
        net.handle("silent", exchange -> {});
        TestEcrf a = node("a", "ecrf.parent=silent.example", net.table("silent", "b"))
                .with(square("lost:b.example", 10, 0, 4));
        byte[] elsewhere = query(RECURSIVE, point("50 50"), "sos").getBytes(UTF_8);
        assertThat(Stream.generate(() -> a.answer(elsewhere, Querier.PUBLIC))
                        .limit(64)
                        .toList())
                .noneMatch(CompletableFuture::isDone);
        assertThat(outcome(a.ask(query(RECURSIVE, IN_B, "sos")))).isEqualTo("internalError");
        assertThat(a.route(at(1, 11))).isEqualTo("b");
    }

    @Test
    void onlyInnerQueriesUseThisNodesPassword() throws Exception {
        TestEcrf a = node("a", "ecrf.parent=b.example", net.table("b").replace("//", "//psap:s%40lt@"));
        assertThat(all(a.ask(query(RECURSIVE, IN_B, "sos"), Querier.INNER), "displayName"))
                .containsExactly("b", "b-all");
        assertThat(all(a.ask(query(RECURSIVE, IN_B, "sos")), "displayName")).containsExactly("b");
        assertThat(net.requests).containsExactly("b+psap:s@lt", "b");
    }

    @Test
    void theEsrpGetsLocalAnswersAtOnceAndOthersThroughTheGuide() throws Exception {
        TestEcrf a = countryA();
        assertThat(a.route(at(1, 1), Duration.ZERO))
                .isCompletedWithValueMatching(
                        found -> found.orElseThrow().displayName().equals("a"));
        assertThat(net.requests).isEmpty();
        assertThat(a.route(at(1, 11))).isEqualTo("b");
        assertThat(a.route(at(50, 50))).isEmpty();
        assertThat(a.route(new Location(at(50, 50).shape(), address("country=AT;A3=Wien"), null, null, null)))
                .isEqualTo("vienna");
    }

    @Test
    void aRemoteEcrfReplacesTheLayersAndIsCachedUntilItsAnswerExpires() throws Exception {
        TestEcrf a = node("a", "esrp.ecrf=" + net.url("guide"), net.table("b")).with(square("a", 10, 0, 2));
        assertThat(a.route(at(1, 11))).isEqualTo("b");
        countryB.with(square("new", 10, 0, 2));
        a.advance(Duration.ofSeconds(299));
        assertThat(a.route(at(1, 11), Duration.ZERO))
                .isCompletedWithValueMatching(
                        found -> found.orElseThrow().displayName().equals("b"));
        assertThat(net.requests).containsExactly("guide", "b");
        a.advance(Duration.ofSeconds(1));
        assertThat(a.route(at(1, 11))).isEqualTo("new");
    }

    @ParameterizedTest
    @CsvSource({"NO-CACHE, 2", "soon, 2", "NO-EXPIRATION, 1"})
    void theOtherValuesOfExpiresAreHonoured(String expires, int requests) throws Exception {
        net.serve(
                "c",
                200,
                "<findServiceResponse><mapping expires='" + expires
                        + "'><uri>sip:c@example.org</uri></mapping></findServiceResponse>");
        TestEcrf a = node("a", "esrp.ecrf=c.example", net.table("c"));
        assertThat(List.of(a.route(at(1, 1)), a.route(at(1, 1)))).containsOnly("sip:c@example.org");
        assertThat(net.requests).hasSize(requests);
    }

    private TestEcrf countryA() {
        return node("a", PARENT, net.table("guide", "b")).with(square("a", 0, 0, 2));
    }

    private TestEcrf node(String id, String... settings) {
        TestEcrf node = new TestEcrf(id + ".example", settings);
        nodes.add(node);
        return node;
    }

    private static LostException failure(CompletableFuture<?> result) {
        return (LostException) catchThrowableOfType(ExecutionException.class, () -> result.get(30, TimeUnit.SECONDS))
                .getCause();
    }
}
