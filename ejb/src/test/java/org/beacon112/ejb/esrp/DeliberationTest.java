package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.esrp.Imagined.IN_ZURICH;
import static org.beacon112.ejb.esrp.Imagined.decide;
import static org.beacon112.ejb.esrp.policy.Written.rule;
import static org.beacon112.ejb.esrp.policy.Written.set;
import static org.beacon112.ejb.esrp.policy.Written.termination;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.Decision.Diversion;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.event.QueueState;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeliberationTest {
    private static final String OVERFLOW = termination(
            set(
                    "zurich",
                    rule(
                            "full",
                            1,
                            "'queueState': 'full'",
                            "'route': 'geneva', 'cause': 486, 'reason': 'Zurich is full'")),
            set("geneva", rule("video", 1, "'media': 'video'", "'route': 'basel'")));

    private static String origination(String set) {
        return "'origination': {" + set + "}";
    }

    private static String full(String... queues) {
        return IN_ZURICH
                + Stream.of(queues)
                        .map(queue -> "'" + queue + "': {'queueState': 'full'}")
                        .collect(Collectors.joining(", ", ", 'states': {", "}"));
    }

    private static List<String> steps(Decision decision) {
        return requireNonNull(decision.grounds()).steps().stream()
                .map(Grounds.Step::text)
                .toList();
    }

    @Test
    void aDiversionGoesThroughTheRulesOfEachQueueAndExplainsItself() {
        Decision decision = decide(OVERFLOW, full("zurich") + ", 'media': 'video'");

        assertThat(decision.destination()).isEqualTo("basel");
        assertThat(decision.normalNextHop()).isEqualTo("zurich");
        assertThat(decision.step()).isEqualTo(RoutingStep.LOCATION);
        assertThat(decision.diversions())
                .containsExactly(
                        new Diversion("zurich", 486, "Zurich is full"), new Diversion("geneva", 302, "Rule video"));
        assertThat(decision.explanation()).contains("Diverted from zurich to geneva by rule \"full\": Zurich is full.");
        assertThat(steps(decision))
                .containsExactly(
                        "A serves urn:service:sos at this location. The normal next hop is zurich.",
                        "Running the termination policy for zurich.",
                        "Rule \"full\" (priority 1) fires: the queue state of zurich is full.",
                        "Running the termination policy for geneva.",
                        "Rule \"video\" (priority 1) fires: video is offered.",
                        "It goes to basel.");
    }

    @Test
    void theHighestPriorityPrevailsAndRulesAboveItMayNotify() {
        Decision decision = decide(
                termination(set(
                        "*",
                        rule("low", 1, "", "'route': 'bern', 'notify': 'http://low.example'"),
                        rule("tell", 9, "", "'notify': 'http://noc.example/secret'"),
                        rule("high", 5, "", "'route': 'geneva'"))),
                IN_ZURICH);

        assertThat(decision.destination()).isEqualTo("geneva");
        assertThat(requireNonNull(decision.grounds()).notices())
                .extracting(fired -> fired.rule().id())
                .containsExactly("tell");
        assertThat(steps(decision)).contains("Rule \"tell\" notifies http://noc.example.");
    }

    @Test
    void whereNoRuleHelpsTheDefaultRouteDoes() {
        Decision decision = decide(OVERFLOW, full("zurich", "geneva"));

        assertThat(decision.destination()).isEqualTo("bern");
        assertThat(decision.step()).isEqualTo(RoutingStep.DEFAULT_ROUTE);
        assertThat(decision.diversions()).extracting(Diversion::from).containsExactly("zurich", "geneva");
        assertThat(decide("", full("zurich")).explanation())
                .isEqualTo("The queue of zurich, which serves this location, is full.");
    }

    @Test
    void aQueueThatItsRulesWouldSpareIsBetterThanNone() {
        String closed = termination(set("zurich", rule("closed", 1, "", "'route': 'geneva'")));

        assertThat(decide(closed, full("geneva", "bern")).destination()).isEqualTo("zurich");
        assertThat(steps(decide(closed, full("geneva", "bern", "zurich")))).endsWith("No destination is left.");
    }

    @Test
    void aLoopOrALostQueueThatEscapedTheCheckCostsNoCall() {
        Decision decision = decide(
                termination(
                        set("zurich", rule("a", 1, "", "'route': 'geneva'")),
                        set("geneva", rule("b", 2, "", "'route': 'zurich'"), rule("c", 1, "", "'route': 'lugano'"))),
                IN_ZURICH);

        assertThat(decision.destination()).isEqualTo("geneva");
        assertThat(steps(decision))
                .filteredOn(step -> step.contains("passed over"))
                .hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"sip:far@psap.example", "psap.example", "*"})
    void anOutsideQueueHasItsOwnRulesOrItsDomains(String name) {
        assertThat(decide(
                                termination(set(name, rule("r", 1, "", "'route': 'geneva'"))),
                                "'location': {'lat': 60, 'lon': 21}")
                        .destination())
                .isEqualTo("geneva");
    }

    @Test
    void originationChoosesTheServiceToAskFor() {
        String policy =
                origination(set("*", rule("r", 1, "'within': 'east'", "'lostServiceUrn': 'urn:service:sos.police'")));

        assertThat(decide(policy, IN_ZURICH).destination()).isEqualTo("basel");
        assertThat(decide(policy, "'location': {'lat': 46.2, 'lon': 6.1}").destination())
                .isEqualTo("geneva");
    }

    @Test
    void originationMayRouteWithoutTheEcrfAndFallsBackOnIt() {
        String policy = origination(set("*", rule("french", 1, "'language': 'fr'", "'route': 'geneva'")));
        Decision decision = decide(policy, IN_ZURICH + ", 'languages': 'fr'");

        assertThat(decision.destination()).isEqualTo("geneva");
        assertThat(decision.step()).isEqualTo(RoutingStep.POLICY);
        assertThat(requireNonNull(decision.grounds()).found()).isNull();
        assertThat(decide(policy, full("geneva") + ", 'languages': 'fr'").destination())
                .isEqualTo("zurich");
    }

    @Test
    void aNamedQueueIsTheNormalNextHopUnlessItsRulesAskTheEcrf() {
        String call = IN_ZURICH + ", 'queue': 'basel'";

        assertThat(decide("", call))
                .extracting(Decision::destination, Decision::step)
                .containsExactly("basel", RoutingStep.DIRECT);
        assertThat(decide(origination(set("basel", rule("r", 1, "", "'lostServiceUrn': 'requested'"))), call)
                        .destination())
                .isEqualTo("zurich");
    }

    @Test
    void anAdministrativeNumberNeedsNoEcrfAndIsSubjectToPolicy() {
        String policy = "'administrativeNumbers': {'+41 22 000 00 00': 'geneva'}, " + OVERFLOW;
        String call = IN_ZURICH + ", 'number': '+41220000000'";

        assertThat(decide(policy, call))
                .extracting(Decision::destination, Decision::step)
                .containsExactly("geneva", RoutingStep.ADMINISTRATIVE_NUMBER);
        assertThat(decide(policy, call + ", 'media': 'video'").destination()).isEqualTo("basel");
    }

    @Test
    void busyIsTheLastWord() {
        String rules = set("*", rule("no", 1, "", "'busy': true"));

        assertThat(decide(termination(rules), full("zurich")))
                .extracting(Decision::destination, Decision::busy)
                .containsExactly("zurich", true);
        assertThat(decide(origination(rules), IN_ZURICH).busy()).isTrue();
    }

    @Test
    void aRefusalIsLaidOverTheKnownStateAndNothingIsLookedUpAgain() {
        Grounds first = requireNonNull(decide(OVERFLOW, IN_ZURICH).grounds());
        Ladder.Way none = new Ladder.Way(Rung.lacking(RoutingStep.LOCATION, "Asked again."), List::of);

        Decision second = new Deliberation(
                        Imagined.setting(OVERFLOW),
                        first.withRefused(Map.of("zurich", QueueState.State.FULL)),
                        none,
                        probe -> probe.kind().usual())
                .decide()
                .join();

        assertThat(second.destination()).isEqualTo("geneva");
        assertThat(second.location()).isNotNull();
    }
}
