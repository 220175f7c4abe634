package org.beacon112.ejb.probe;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.ejb.ecrf.LiveLayers;
import org.beacon112.ejb.ecrf.Mappings;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.policy.Destinations;
import org.beacon112.ejb.esrp.policy.Policies;
import org.beacon112.ejb.esrp.queue.Queues;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Place;
import org.beacon112.settings.QueueKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.WatchKeys;
import org.locationtech.jts.geom.Point;

/** Finds, for each PSAP, what leads a probe to it. May wait for another ECRF. */
@Dependent
class Targets {
    /** Of one PSAP's boundaries, since another may lie over the first. */
    private static final int MAX_TRIED = 8;

    @Inject
    private Settings settings;

    @Inject
    private LiveLayers live;

    @Inject
    private Mappings mappings;

    @Inject
    private Policies policies;

    @Inject
    private Queues queues;

    /** Changes whenever probes might go another way. */
    List<?> edition() {
        return List.of(
                policies.live().version(),
                Set.copyOf(queues.ids()),
                live.layers().stream()
                        .map(layer -> List.of(layer.name(), layer.version(), layer.importedAt()))
                        .toList());
    }

    /** One for each PSAP, the local ones first. */
    List<Target> all() {
        Map<String, Target> found = new TreeMap<>();
        Consumer<Target> add = target -> found.putIfAbsent(Destinations.key(target.psap()), target);
        for (String id : settings.ids(WatchKeys.PROBE_PLACE)) {
            Key<Optional<Place>> key = WatchKeys.PROBE_PLACE.of(id);
            settings.get(key).map(place -> given(key.name(), place)).ifPresent(add);
        }
        List<Target> unreached = new ArrayList<>();
        boundaries()
                .forEach((psap, own) -> own.stream()
                        .limit(MAX_TRIED)
                        .map(boundary ->
                                new Target.Located(psap, boundary.mapping().service(), inside(boundary)))
                        .filter(this::leadsThere)
                        .findFirst()
                        .ifPresentOrElse(add, () -> unreached.add(unreached(psap))));
        queues.ids().forEach(id -> add.accept(new Target.Named(id)));
        add.accept(new Target.Unlocated(policies.destination(settings.get(Keys.DEFAULT_ROUTE))));
        unreached.forEach(add);
        otherwiseNamed().map(Targets::unreached).forEach(add);
        return found.values().stream()
                .sorted(Comparator.comparing(target -> !Decision.isLocal(target.psap())))
                .toList();
    }

    /** By PSAP. With a remote ECRF, routing does not use them. */
    private Map<String, List<Boundary>> boundaries() {
        return live.layers().stream()
                .filter(any -> settings.get(Keys.REMOTE_ECRF).isEmpty())
                .flatMap(layer -> layer.boundaries().stream())
                .filter(boundary -> boundary.mapping().service().isEmergency()
                        && boundary.mapping().uri().matches("sips?:.*"))
                .sorted(Comparator.comparingDouble(Boundary::squareMetres).reversed())
                .collect(Collectors.groupingBy(
                        boundary -> policies.destination(boundary.mapping().uri())));
    }

    /** The outside PSAPs that rules or settings name. A queue's dequeuers are reached through it. */
    private Stream<String> otherwiseNamed() {
        Set<String> dequeuers = queues.all().stream()
                .flatMap(queue -> queue.dequeuers().keySet().stream())
                .map(Destinations::key)
                .collect(Collectors.toSet());
        return Stream.of(
                        policies.live().policy().outsideRecipients(),
                        List.of(settings.get(QueueKeys.LAST_RESORT)),
                        settings.get(WatchKeys.OUTSIDE_CHATS),
                        settings.get(WatchKeys.OUTSIDE_CALLS))
                .flatMap(Collection::stream)
                .map(policies::destination)
                .filter(psap -> !Decision.isLocal(psap) && !dequeuers.contains(Destinations.key(psap)));
    }

    private Target given(String setting, Place place) {
        Location location = point(place.lat(), place.lon());
        try {
            return servedBy(location, ServiceUrn.SOS)
                    .<Target>map(psap -> new Target.Located(psap, ServiceUrn.SOS, location))
                    .orElseGet(() -> new Target.Unreached(setting, "No boundary holds this place.", true));
        } catch (CompletionException e) {
            return new Target.Unreached(setting, "The ECRF did not say who serves this place.", true);
        }
    }

    private boolean leadsThere(Target.Located target) {
        try {
            return servedBy(target.place(), target.service())
                    .filter(psap -> Destinations.same(psap, target.psap()))
                    .isPresent();
        } catch (CompletionException e) {
            // A boundary that is left to another server lies over it.
            return false;
        }
    }

    private Optional<String> servedBy(Location place, ServiceUrn service) {
        return mappings.findService(place, service).join().map(Mapping::uri).map(policies::destination);
    }

    private static Target unreached(String psap) {
        return new Target.Unreached(psap, "No place is known that leads there. Give one in probes.place.ID.", false);
    }

    private static Location inside(Boundary boundary) {
        if (boundary.geometry().isEmpty()) {
            return new Location(null, boundary.civic(), null, null, null);
        }
        Point point = boundary.geometry().getInteriorPoint();
        return point(point.getY(), point.getX());
    }

    private static Location point(double lat, double lon) {
        return Location.of(new Shape.Point(new Position(lat, lon)));
    }
}
