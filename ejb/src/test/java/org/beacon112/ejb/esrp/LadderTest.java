package org.beacon112.ejb.esrp;

import static java.util.concurrent.CompletableFuture.completedFuture;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.junit.jupiter.api.Test;

class LadderTest {
    private static final Location PLACE = Location.of(new Shape.Point(new Position(47, 8)));

    private static Decision decide(String service, Ladder.Lookup ecrf) {
        Map<String, String> headers =
                Map.of("Call-Info", "<urn:emergency:uid:callid:0123456789:x>", "Content-Type", "application/pidf+xml");
        EmergencyRequest request = EmergencyRequest.read(
                "MESSAGE",
                service,
                name -> Stream.ofNullable(headers.get(name)).toList(),
                PidfLo.write("pres:a@x", PLACE),
                new Caller("sip:a@x", null, null, new ReturnPath("border", "TCP", "127.0.0.1", 1, 0)));
        return new Ladder(ecrf, uri -> uri, "bern", Duration.ofSeconds(1))
                .decide(request)
                .join();
    }

    private static CompletableFuture<Optional<Mapping>> found(String uri) {
        return completedFuture(Optional.of(new Mapping(ServiceUrn.SOS, uri, "A", null, "layer/1", Instant.EPOCH)));
    }

    @Test
    void anEcrfThatThrowsCostsNoCall() {
        Decision decision = decide("urn:service:sos", (location, service, deadline) -> {
            throw new IllegalStateException("broken");
        });
        assertThat(decision)
                .isEqualTo(new Decision(
                        "bern", RoutingStep.DEFAULT_ROUTE, "The ECRF failed on the location.", PLACE, null));
    }

    @Test
    void anEcrfThatSubstitutesNoServiceIsAskedForTheParent() {
        Decision decision = decide(
                "urn:service:sos.fire.test",
                (location, service, deadline) -> service.equals(ServiceUrn.SOS)
                        ? found("sip:a@psap.example")
                        : completedFuture(Optional.empty()));
        assertThat(decision.destination()).isEqualTo("sip:a@psap.example");
        assertThat(decision.step()).isEqualTo(RoutingStep.PARENT_SERVICE);
    }

    @Test
    void aVeryDeepServiceCostsFewQueries() {
        List<ServiceUrn> asked = new ArrayList<>();
        decide("urn:service:sos" + ".a".repeat(80), (location, service, deadline) -> {
            asked.add(service);
            return completedFuture(Optional.empty());
        });
        assertThat(asked).hasSize(4).endsWith(ServiceUrn.SOS);
    }

    @Test
    void aMappingThatLeadsNowhereTakesTheDefaultRoute() {
        assertThat(decide("urn:service:sos", (location, service, deadline) -> found("sip:a@b c"))
                        .explanation())
                .contains("no SIP URI");
    }
}
