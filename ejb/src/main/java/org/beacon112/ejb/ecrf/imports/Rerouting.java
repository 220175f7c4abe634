package org.beacon112.ejb.ecrf.imports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.TopologyException;
import org.locationtech.jts.index.strtree.STRtree;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.relateng.RelateNG;

/**
 * The areas that one version of a layer gives to another URI than a second does. Other layers are not considered.
 *
 * @param moves the largest {@value Changes#MAX_LISTED}
 * @param squareMetres of all, listed or not
 * @param complete false if the search ran out of time
 */
public record Rerouting(List<Move> moves, long squareMetres, boolean complete) {
    /**
     * @param from null where the layer had no boundary
     * @param to null where it will have none
     */
    public record Move(
            String service, @Nullable String from, @Nullable String to, long squareMetres, double lat, double lon) {}

    static Rerouting between(List<Boundary> before, List<Boundary> after, Progress progress) {
        Search search = new Search(before, after, progress);
        boolean complete = true;
        try {
            search.run();
        } catch (TimeoutException | TopologyException e) {
            complete = false;
        }
        return new Rerouting(
                search.moves.values().stream()
                        .sorted(Comparator.comparingLong(Move::squareMetres).reversed())
                        .limit(Changes.MAX_LISTED)
                        .toList(),
                search.moves.values().stream().mapToLong(Move::squareMetres).sum(),
                complete);
    }

    private static final class Search {
        private record Route(ServiceUrn service, String uri, Changes.Outline outline) {
            Route(Boundary boundary) {
                this(boundary.mapping().service(), boundary.mapping().uri(), new Changes.Outline(boundary.geometry()));
            }
        }

        private static final String INTERIORS_MEET = "T********";
        /** Where two overlap, the smaller serves. */
        private static final Comparator<Boundary> PREVAILING = Comparator.comparingLong(
                        (Boundary each) -> Math.round(each.squareMetres()))
                .thenComparingInt(Boundary::number);

        private final Overlays overlays = new Overlays(Overlays.BUDGET);
        private final Map<String, Move> moves = new LinkedHashMap<>();
        private final List<Boundary> before;
        private final List<Boundary> after;
        private final Progress progress;

        Search(List<Boundary> before, List<Boundary> after, Progress progress) {
            this.before = before;
            this.after = after;
            this.progress = progress;
        }

        /** Only where a boundary comes or goes can anything change. */
        void run() throws TimeoutException {
            List<Boundary> coming = notIn(after, before);
            List<Boundary> going = notIn(before, after);
            STRtree oldIndex = index(before);
            STRtree newIndex = index(after);
            Set<Route> arrivals = routes(coming);
            double steps = (double) coming.size() + going.size();
            int done = 0;
            for (Boundary next : coming) {
                Geometry rest = served(next, newIndex);
                for (Boundary old : near(next, oldIndex)) {
                    rest = take(rest, old, old.mapping().uri(), next.mapping().uri());
                }
                add(next, null, next.mapping().uri(), rest);
                progress.at(Progress.Stage.COMPARING, ++done / steps);
            }
            for (Boundary old : going) {
                Geometry rest = served(old, oldIndex);
                for (Boundary next : near(old, newIndex)) {
                    // What an arrival takes has been counted above.
                    String to = next.mapping().uri();
                    rest = take(
                            rest,
                            next,
                            arrivals.contains(new Route(next))
                                    ? to
                                    : old.mapping().uri(),
                            to);
                }
                add(old, old.mapping().uri(), null, rest);
                progress.at(Progress.Stage.COMPARING, ++done / steps);
            }
        }

        /** A boundary's area, less that of the boundaries that prevail over it. */
        private Geometry served(Boundary boundary, STRtree own) throws TimeoutException {
            Geometry area = boundary.geometry();
            for (Boundary other : near(boundary, own)) {
                if (PREVAILING.compare(other, boundary) < 0) {
                    area = take(area, other, "", "");
                }
            }
            return area;
        }

        /** Returns the area less the other's, and notes their common part if its URI changes. */
        private Geometry take(Geometry area, Boundary other, String from, String to) throws TimeoutException {
            overlays.requireTime();
            if (area.isEmpty() || !RelateNG.relate(area, other.geometry(), INTERIORS_MEET)) {
                return area;
            }
            if (!from.equals(to)) {
                add(other, from, to, overlays.of(area, other.geometry(), OverlayNG.INTERSECTION));
            }
            return overlays.of(area, other.geometry(), OverlayNG.DIFFERENCE);
        }

        private void add(Boundary boundary, @Nullable String from, @Nullable String to, Geometry area) {
            String service = boundary.mapping().service().toString();
            Patch.of(area)
                    .map(patch -> new Move(
                            service,
                            from,
                            to,
                            patch.squareMetres(),
                            patch.place().lat(),
                            patch.place().lon()))
                    .ifPresent(move -> moves.merge(service + " " + from + " " + to, move, Search::sum));
        }

        private static Move sum(Move a, Move b) {
            Move larger = a.squareMetres() >= b.squareMetres() ? a : b;
            return new Move(
                    a.service(), a.from(), a.to(), a.squareMetres() + b.squareMetres(), larger.lat(), larger.lon());
        }

        private static List<Boundary> near(Boundary boundary, STRtree index) {
            List<Boundary> near = new ArrayList<>();
            for (Object found : index.query(boundary.geometry().getEnvelopeInternal())) {
                if (found instanceof Boundary other
                        && other.mapping().service().equals(boundary.mapping().service())) {
                    near.add(other);
                }
            }
            near.sort(PREVAILING);
            return near;
        }

        private static List<Boundary> notIn(List<Boundary> these, List<Boundary> others) {
            Set<Route> routes = routes(others);
            return these.stream()
                    .filter(each -> !each.geometry().isEmpty() && !routes.contains(new Route(each)))
                    .toList();
        }

        private static Set<Route> routes(List<Boundary> boundaries) {
            return boundaries.stream().map(Route::new).collect(Collectors.toSet());
        }

        private static STRtree index(List<Boundary> boundaries) {
            STRtree index = new STRtree();
            boundaries.forEach(each -> index.insert(each.geometry().getEnvelopeInternal(), each));
            return index;
        }
    }
}
