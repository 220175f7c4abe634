package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.esrp.Imagined.IN_ZURICH;
import static org.beacon112.ejb.esrp.policy.Written.rule;
import static org.beacon112.ejb.esrp.policy.Written.set;
import static org.beacon112.ejb.esrp.policy.Written.termination;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beacon112.ejb.esrp.policy.Probe;
import org.beacon112.ejb.esrp.policy.StateKind;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.junit.jupiter.api.Test;

class ReplayerTest {
    private static final Caller CALLER =
            new Caller("sip:a@x", null, null, new ReturnPath("border", "TCP", "127.0.0.1", 1, 0));
    private static final String NIGHT = ", 'at': '2026-01-10T23:00+01:00'";
    private static final String FULL = ", 'states': {'zurich': {'queueState': 'full'}}";

    /** As the release before policy routing wrote it. */
    private static RoutingRecord oldRow(String callId, RoutingStep step, String destination, String explanation) {
        return new RoutingRecord(
                Instant.parse("2026-01-10T22:00:00Z"),
                callId,
                "MESSAGE",
                "urn:service:sos",
                CALLER,
                new Position(47.4, 8.5),
                step,
                null,
                destination,
                false,
                explanation);
    }

    private static RoutingRecord row(String callId, String call) {
        return row(callId, Imagined.decide("", call));
    }

    private static RoutingRecord row(String callId, Decision decision) {
        return oldRow(callId, decision.step(), decision.destination(), decision.explanation())
                .withGrounds(AccountJson.write(Account.of(decision).orElseThrow()));
    }

    private static Replay replay(String when, RoutingRecord... newestFirst) {
        Replayer replayer = new Replayer(
                Imagined.setting(termination(set("zurich", rule("r", 1, when, "'route': 'geneva'")))),
                Imagined.setting(""),
                false);
        Stream.of(newestFirst).forEach(replayer::add);
        return replayer.result(true);
    }

    @Test
    void eachCallKeepsItsOwnTime() {
        Replay replay = replay(
                "'time': {'from': '22:00', 'until': '06:00'}",
                row("day", IN_ZURICH + ", 'at': '2026-01-10T12:00+01:00'"),
                row("night", IN_ZURICH + NIGHT),
                oldRow("old", RoutingStep.LOCATION, "zurich", "Zurich serves it."),
                oldRow(
                        "overflow",
                        RoutingStep.DEFAULT_ROUTE,
                        "bern",
                        "The queue of zurich, which serves this location, is full."));

        assertThat(replay.calls()).isEqualTo(3);
        assertThat(replay.moves()).containsExactly(new Replay.Move("zurich", "geneva", 2));
        assertThat(replay.changes()).extracting(Replay.Change::callId).containsExactly("night", "old");
        assertThat(replay.changes()).extracting(Replay.Change::live).containsOnly("zurich");
        assertThat(replay.uncertain()).isEqualTo(1);
    }

    @Test
    void aCallThatWasRefusedCountsOnceAndMeetsTheRefusalAgain() {
        Replay replay = replay("'queueState': 'full'", row("a", IN_ZURICH + NIGHT + FULL), row("a", IN_ZURICH + NIGHT));

        assertThat(replay.calls()).isEqualTo(1);
        assertThat(replay.moves()).containsExactly(new Replay.Move("bern", "geneva", 1));
    }

    @Test
    void aNumberThatTheDraftDropsIsNoLongerReached() {
        Decision made =
                Imagined.decide("'administrativeNumbers': {'+41440000000': 'zurich'}", "'number': '+41440000000'");

        assertThat(replay("'test': true", row("a", made)).moves())
                .containsExactly(new Replay.Move("zurich", Replay.UNLISTED, 1));
    }

    @Test
    void saysWhatItHadToAssume() {
        Replay replay = replay("'securityPosture': 'green', 'not': {'header': {'name': 'X-App'}}", row("a", IN_ZURICH));

        assertThat(replay.changes().get(0).assumed())
                .containsExactly("That the security posture of zurich was green.", "That the header x-app was absent.");
    }

    @Test
    void theLogKeepsShapeAddressAndSteps() {
        Location place = new Location(
                new Shape.Ellipse(new Position(47.4, 8.5), 300, 100, 45),
                new CivicAddress(Map.of("A3", "Zürich")),
                null,
                null,
                null);
        Grounds grounds = requireNonNull(Imagined.decide("", IN_ZURICH + FULL).grounds());
        Grounds.Sighting seen = new Grounds.Sighting(RoutingStep.CALLER_IDENTITY, place, grounds.sighting());
        Account account = new Account(
                "zurich",
                List.of(new Decision.Diversion("zurich", 486, "Full")),
                false,
                new Grounds(
                        grounds.facts(),
                        7,
                        seen,
                        grounds.found(),
                        grounds.refused(),
                        Map.of(new Probe(StateKind.QUEUE_LENGTH, "zurich"), "12"),
                        grounds.steps(),
                        List.of(),
                        "bern"));

        assertThat(AccountJson.read(AccountJson.write(account))).isEqualTo(account);
    }
}
