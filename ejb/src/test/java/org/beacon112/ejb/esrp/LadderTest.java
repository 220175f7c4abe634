package org.beacon112.ejb.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.junit.jupiter.api.Test;

class LadderTest {
    @Test
    void anEcrfThatThrowsCostsNoCall() {
        Ladder ladder = new Ladder(
                (location, service) -> {
                    throw new IllegalStateException("broken");
                },
                uri -> uri,
                "bern");
        Location location = Location.of(new Shape.Point(new Position(47, 8)));
        Map<String, String> headers =
                Map.of("Call-Info", "<urn:emergency:uid:callid:0123456789:x>", "Content-Type", "application/pidf+xml");
        Decision decision = ladder.decide(EmergencyRequest.read(
                "MESSAGE",
                "urn:service:sos",
                name -> Stream.ofNullable(headers.get(name)).toList(),
                PidfLo.write("pres:a@x", location),
                new Caller("sip:a@x", null, null, new ReturnPath("border", "TCP", "127.0.0.1", 1, 0))));
        assertThat(decision)
                .isEqualTo(new Decision(
                        "bern", RoutingStep.DEFAULT_ROUTE, "The ECRF failed on the location.", location, null));
    }
}
