package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNull;
import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.beacon112.ejb.ecrf.Mappings;
import org.beacon112.ejb.esrp.Grounds.Found;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.junit.jupiter.api.Test;

class LadderTest {
    private static final Location PLACE = Location.of(new Shape.Point(new Position(47, 8)));
    private static final Location AT_SEA = Location.of(new Shape.Point(new Position(0, -30)));
    private static final Rung BY_VALUE = Rung.known(RoutingStep.LOCATION, List.of(PLACE));
    private static final Rung PROVIDER = Rung.known(RoutingStep.PROVIDER_DEFAULT, List.of(PLACE));
    private static final Mappings.Finder ON_LAND = (location, service, deadline) ->
            location.equals(PLACE) ? found("sip:a@psap.example") : completedFuture(Optional.empty());

    private static CompletableFuture<Ladder.Climb> climb(
            String service, Mappings.Finder ecrf, Duration deadline, Rung first, Rung... later) {
        Ladder ladder = new Ladder(ecrf, uri -> uri, "bern", deadline);
        return ladder.climb(new ServiceUrn(service), new Ladder.Way(first, () -> List.of(later)), ladder.end());
    }

    private static CompletableFuture<Ladder.Climb> climb(Duration deadline, Rung first, Rung... later) {
        return climb("urn:service:sos", ON_LAND, deadline, first, later);
    }

    private static Found byValue(String service, Mappings.Finder ecrf) {
        return end(climb(service, ecrf, Duration.ofMillis(200), BY_VALUE));
    }

    private static Found end(CompletableFuture<Ladder.Climb> climb) {
        return requireNonNull(climb.orTimeout(1, TimeUnit.MINUTES).join().found());
    }

    private static CompletableFuture<Optional<Mapping>> found(String uri) {
        return Imagined.mapping(ServiceUrn.SOS, uri);
    }

    private static Rung silent(RoutingStep step) {
        return new Rung(step, left -> new CompletableFuture<>());
    }

    @Test
    void aLocationByValueAsksNoOneElse() {
        Ladder ladder = new Ladder(ON_LAND, uri -> uri, "bern", Duration.ofSeconds(1));
        Ladder.Way way = new Ladder.Way(BY_VALUE, () -> {
            throw new AssertionError("the later rungs were made");
        });

        assertThat(ladder.climb(ServiceUrn.SOS, way, ladder.end()))
                .isCompletedWithValueMatching(climb -> climb.misses().isEmpty());
    }

    @Test
    void silentRungsLeaveTimeForTheLast() {
        List<Duration> given = new CopyOnWriteArrayList<>();
        Rung last = new Rung(RoutingStep.PROVIDER_DEFAULT, left -> {
            given.add(left);
            return completedFuture(List.of(PLACE));
        });

        CompletableFuture<Ladder.Climb> climb = climb(
                Duration.ofSeconds(2),
                silent(RoutingStep.LOCATION_REFERENCE),
                silent(RoutingStep.CALLER_IDENTITY),
                last);

        assertThat(end(climb).step()).isEqualTo(RoutingStep.PROVIDER_DEFAULT);
        assertThat(climb.join().misses()).hasSize(2).allMatch(miss -> miss.contains("no answer in time"));
        assertThat(given).singleElement().matches(left -> left.toMillis() > 0);
    }

    @Test
    void aSlowRungStillBeatsALaterOneThatAnsweredFirst() {
        CompletableFuture<List<Location>> reference = new CompletableFuture<>();
        Rung identity = new Rung(RoutingStep.CALLER_IDENTITY, left -> {
            CompletableFuture.delayedExecutor(10, TimeUnit.MILLISECONDS)
                    .execute(() -> reference.complete(List.of(PLACE)));
            return completedFuture(List.of(PLACE));
        });

        assertThat(end(climb(
                                Duration.ofSeconds(3),
                                new Rung(RoutingStep.LOCATION_REFERENCE, left -> reference),
                                identity))
                        .step())
                .isEqualTo(RoutingStep.LOCATION_REFERENCE);
    }

    @Test
    void aRungThatFailsOrThrowsGivesWayAtOnce() {
        Rung broken = new Rung(RoutingStep.CALLER_IDENTITY, left -> {
            throw new IllegalStateException("47 N");
        });

        CompletableFuture<Ladder.Climb> climb =
                climb(Duration.ofHours(1), Rung.lacking(RoutingStep.LOCATION, "None."), broken);

        assertThat(climb).isCompleted();
        assertThat(end(climb).nextHop()).isEqualTo("bern");
        assertThat(end(climb).explanation()).isEqualTo("None. Asking for the LIS's location for the caller failed.");
    }

    @Test
    void aProvidersDefaultIsNeverTakenForTheCallersPlace() {
        Duration hour = Duration.ofHours(1);

        assertThat(requireNonNull(climb(hour, PROVIDER).join().sighting()).caller())
                .isNull();
        assertThat(requireNonNull(climb(hour, Rung.known(RoutingStep.LOCATION, List.of(AT_SEA)), PROVIDER)
                                .join()
                                .sighting())
                        .caller())
                .isEqualTo(AT_SEA);
    }

    @Test
    void anEcrfThatThrowsOrIsSilentCostsNoCall() {
        Found afterFault = byValue("urn:service:sos", (location, service, deadline) -> {
            throw new IllegalStateException("broken");
        });

        assertThat(afterFault)
                .isEqualTo(new Found(
                        ServiceUrn.SOS, "bern", RoutingStep.DEFAULT_ROUTE, "The ECRF failed on the location.", null));
        assertThat(byValue("urn:service:sos", (location, service, deadline) -> new CompletableFuture<>())
                        .explanation())
                .isEqualTo("The ECRF gave no answer in time.");
    }

    @Test
    void anEcrfThatSubstitutesNoServiceIsAskedForTheParent() {
        Found found = byValue(
                "urn:service:sos.fire",
                (location, service, deadline) -> service.equals(ServiceUrn.SOS)
                        ? found("sip:a@psap.example")
                        : completedFuture(Optional.empty()));

        assertThat(found.nextHop()).isEqualTo("sip:a@psap.example");
        assertThat(found.step()).isEqualTo(RoutingStep.PARENT_SERVICE);
    }

    @Test
    void aVeryDeepServiceCostsFewQueries() {
        List<ServiceUrn> asked = new ArrayList<>();

        byValue("urn:service:sos" + ".a".repeat(80), (location, service, deadline) -> {
            asked.add(service);
            return completedFuture(Optional.empty());
        });

        assertThat(asked).hasSize(4).endsWith(ServiceUrn.SOS);
    }

    @Test
    void aMappingThatLeadsNowhereTakesTheDefaultRoute() {
        assertThat(byValue("urn:service:sos", (location, service, deadline) -> found("sip:a@b c"))
                        .explanation())
                .contains("no SIP URI");
    }
}
