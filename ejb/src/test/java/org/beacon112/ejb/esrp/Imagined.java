package org.beacon112.ejb.esrp;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.esrp.policy.JsonField;
import org.beacon112.ejb.esrp.policy.Policies;
import org.beacon112.ejb.esrp.policy.Written;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;

/** A node for tests of decisions: west of 7 E is Geneva's, east of 8 E Zurich's, police is Basel's, and Bern the default. */
final class Imagined {
    static final String IN_ZURICH = "'location': {'lat': 47.4, 'lon': 8.5}";

    private Imagined() {}

    static Deliberation.Setting setting(String policy) {
        return new Deliberation.Setting(
                new Policies.Edition(1, Written.policy(policy)),
                new Ladder(
                        (location, service, deadline) -> find(location, service),
                        Written::local,
                        "bern",
                        Duration.ofSeconds(1)),
                Written.QUEUES);
    }

    static CompletableFuture<Optional<Mapping>> mapping(ServiceUrn service, String uri) {
        return completedFuture(Optional.of(new Mapping(service, uri, "A", null, "layer/1", Instant.EPOCH)));
    }

    /** @param call the members of an imagined call */
    static Decision decide(String policy, String call) {
        CallJson.Call read = CallJson.read(Written.json("{" + call + "}"), JsonField::text);
        Grounds known = Grounds.of(
                read.facts(),
                read.location() == null ? null : new Grounds.Sighting(RoutingStep.LOCATION, read.location()));
        return Trial.run(
                        setting(policy),
                        known,
                        probe -> probe.in(read.states()).orElse(probe.kind().usual()),
                        null)
                .decision();
    }

    private static CompletableFuture<Optional<Mapping>> find(Location location, ServiceUrn service) {
        double lon = location.shape() == null ? 7.5 : location.shape().centre().lon();
        if (service.value().endsWith(".police")) {
            return mapping(service, "sip:basel@own.example");
        }
        if (lon > 20) {
            return mapping(ServiceUrn.SOS, "sip:far@psap.example;transport=tcp");
        }
        return lon > 7 && lon < 8
                ? completedFuture(Optional.empty())
                : mapping(ServiceUrn.SOS, lon > 8 ? "sip:zurich@own.example" : "sip:geneva@own.example");
    }
}
