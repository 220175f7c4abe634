package org.beacon112.ejb.probe;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.forest.Forest;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.overview.Upstreams;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.LostRequest;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** Lets a round of probes ask the LoST servers that the settings name. */
@ApplicationScoped
class EcrfQuestions {
    private static final Duration PATIENCE = Duration.ofSeconds(2);

    /** Its answer is never cached, and whether the server knows the place does not matter. */
    private static final LostRequest.ByLocation QUESTION = new LostRequest.ListServicesByLocation(
            null, Location.of(new Shape.Point(new Position(0, 0))), null, List.of(), false);

    @SuppressWarnings("FutureReturnValueIgnored") // the client has the exchange followed
    void offer(@Observes Node.Restoring restoring, Settings settings, Forest forest, Upstreams upstreams) {
        Stream.concat(
                        Stream.of(settings.get(Keys.REMOTE_ECRF), settings.get(Keys.LOST_PARENT)),
                        settings.get(Keys.LOST_SERVERS).keySet().stream())
                .filter(server -> !server.isEmpty())
                .distinct()
                .forEach(server -> upstreams.canAsk(() -> forest.client().ask(server, QUESTION, true, PATIENCE)));
    }
}
