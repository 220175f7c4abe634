package org.beacon112.ejb.overview;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.beacon112.ejb.calllog.RoutedCalls;
import org.beacon112.ejb.ecrf.LiveLayers;
import org.beacon112.ejb.esrp.policy.Policies;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.overview.Alarm.Kind;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;

/** How each element of this node fares. No method blocks. */
@ApplicationScoped
public class Elements {
    /** The alarms that impair an element. */
    private static final Map<String, Set<Kind>> IMPAIRING = Map.of(
            "bcf", Set.of(Kind.OVERLOAD, Kind.MEDIA_PORTS),
            "esrp", Set.of(Kind.OVERLOAD, Kind.DEFAULT_ROUTED, Kind.DNS_FAILING),
            "ecrf", Set.of(Kind.ECRF_FAILING),
            "lis", Set.of(Kind.DATABASE_UNREACHABLE, Kind.LIS_FAILING),
            "psap", Set.of(Kind.DATABASE_UNREACHABLE),
            "bridge", Set.of(Kind.MEDIA_PORTS, Kind.RECORDING_FAILED));

    public enum Health {
        UP,
        IMPAIRED,
        DOWN,
        /** This node does not have the role. */
        OFF
    }

    /** @param id a role, or {@code database} */
    public record Element(String id, Health health, Map<String, Long> figures) {}

    @Inject
    private Settings settings;

    @Inject
    private Alarms alarms;

    @Inject
    private Metrics metrics;

    @Inject
    private LiveLayers layers;

    @Inject
    private Policies policies;

    @Inject
    private RoutedCalls routed;

    public List<Element> all() {
        Set<Kind> standing =
                alarms.standing().stream().map(one -> one.alarm().kind()).collect(Collectors.toSet());
        List<Element> all = new ArrayList<>();
        for (NodeRole role : NodeRole.values()) {
            String id = role.toString();
            boolean sound = Collections.disjoint(standing, IMPAIRING.getOrDefault(id, Set.of()));
            // A PSAP has a bridge of its own.
            all.add(
                    role.isOn(settings) || (role == NodeRole.BRIDGE && NodeRole.PSAP.isOn(settings))
                            ? new Element(id, sound ? Health.UP : Health.IMPAIRED, figures(id))
                            : new Element(id, Health.OFF, Map.of()));
        }
        all.add(new Element(
                "database", standing.contains(Kind.DATABASE_UNREACHABLE) ? Health.DOWN : Health.UP, Map.of()));
        return all;
    }

    private Map<String, Long> figures(String id) {
        return new TreeMap<>(
                switch (id) {
                    case "bcf" ->
                        Map.of("connections", metrics.sum("sip.connections"), "refused", metrics.sum("border.refused"));
                    case "esrp" -> Map.of("policy", (long) policies.live().version(), "routed", routed.count());
                    case "ecrf" ->
                        Map.of(
                                "boundaries",
                                layers.layers().stream()
                                        .mapToLong(layer -> layer.boundaries().size())
                                        .sum());
                    case "psap" -> Map.of("waiting", metrics.sum("conversations.waiting"));
                    case "bridge" -> Map.of("mediaPorts", metrics.sum("media.ports"));
                    case "ocif" -> Map.of("callbacks", metrics.sum("ocif.callbacks"));
                    default -> Map.<String, Long>of();
                });
    }
}
