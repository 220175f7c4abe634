package org.beacon112.benchmarks;

import java.lang.management.ManagementFactory;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.Snapshot;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.util.GeometryEditor;
import org.locationtech.jts.io.WKBReader;

/** The look-ups of {@code benchmarks/ecrf}: one thread each, in turns, on the table {@code cantons}. */
public final class EcrfBenchmark {
    private static final int ROUNDS = 5;
    private static final long ROUND_NANOS = 500_000_000;
    private static final int PLACES = 20_000;
    private static final int COMPARED = 1000;
    /** Two ways of drawing a circle may disagree where two overlaps are all but equal. */
    private static final int MAX_DIFFERENCES = 2;

    private static final String POINT = """
            select name from pieces where ST_Intersects(geom, ST_SetSRID(ST_MakePoint(?, ?), 4326)) limit 1""";
    /** The circle is scaled rather than projected, and overlap is in square degrees: both save PostGIS time. */
    private static final String CIRCLE = """
            with circle as materialized (
              select ST_Affine(ST_Buffer(ST_SetSRID(ST_MakePoint(0, 0), 4326), 1, 16), ?, 0, 0, ?, ?, ?) as geom)
            select name from pieces p, circle c where ST_Intersects(p.geom, c.geom) group by name
            order by sum(ST_Area(case when ST_Covers(p.geom, c.geom) then c.geom else ST_Intersection(p.geom, c.geom) end)) desc
            limit 1""";

    private interface Contender {
        String serving(Shape shape) throws SQLException;
    }

    private record Loaded(Snapshot snapshot, long vertices, long bytes) implements Contender {
        @Override
        public String serving(Shape shape) {
            return snapshot.findService(Location.of(shape), ServiceUrn.SOS)
                    .map(Mapping::displayName)
                    .orElse("");
        }
    }

    public static void main(String[] arguments) throws Exception {
        try (Connection database = DriverManager.getConnection(arguments[0] + "&prepareThreshold=1");
                Statement sql = database.createStatement()) {
            sql.execute("create table pieces as select name, ST_Subdivide(geom, 64) as geom from cantons;"
                    + " create index on pieces using gist (geom); analyze pieces;"
                    + " set jit = off; set plan_cache_mode = force_generic_plan");
            // Once in vain, so that the heap which classes take is not counted.
            load(sql, 1);
            Loaded plain = load(sql, 1);
            Loaded dense = load(sql, 10);
            Contender postgis = postgis(database);
            Random random = new Random(112);
            List<Shape> points = new ArrayList<>();
            List<Shape> circles = new ArrayList<>();
            while (points.size() < PLACES) {
                Shape point =
                        new Shape.Point(new Position(random.nextDouble(45.8, 47.9), random.nextDouble(5.9, 10.5)));
                if (!plain.serving(point).isEmpty()) {
                    points.add(point);
                    circles.add(new Shape.Circle(point.centre(), 10 * Math.pow(500, random.nextDouble())));
                }
            }
            compare("points", 10, points, plain, dense, postgis);
            compare("circles", 3, circles, plain, dense, postgis);
            compare("circles on a border", 3, onBorders(sql, random), plain, dense, postgis);
            System.out.printf(
                    "memory: %,d vertices %.1f MB, %,d vertices %.1f MB: %.2f times for %.2f times the data%n",
                    plain.vertices(),
                    plain.bytes() / 1e6,
                    dense.vertices(),
                    dense.bytes() / 1e6,
                    (double) dense.bytes() / plain.bytes(),
                    (double) dense.vertices() / plain.vertices());
        }
    }

    /** The hard case: each holds a vertex of a boundary, so none can be answered by its centre. */
    private static List<Shape> onBorders(Statement sql, Random random) throws SQLException {
        List<Shape> circles = new ArrayList<>();
        try (ResultSet rows =
                sql.executeQuery("select ST_Y(d.geom), ST_X(d.geom) from cantons c, ST_DumpPoints(c.geom) d"
                        + " order by md5(c.name || d.path::text) limit " + PLACES)) {
            while (rows.next()) {
                double radius = 10 * Math.pow(500, random.nextDouble());
                double away = radius / 111_000 / 2;
                circles.add(new Shape.Circle(
                        new Position(
                                rows.getDouble(1) + random.nextDouble(-away, away),
                                rows.getDouble(2) + random.nextDouble(-away, away)),
                        radius));
            }
        }
        return circles;
    }

    private static void compare(
            String what, int goal, List<Shape> shapes, Loaded plain, Loaded dense, Contender postgis)
            throws SQLException {
        int differences = 0;
        for (Shape shape : shapes.subList(0, COMPARED)) {
            String ours = plain.serving(shape);
            differences += ours.equals(postgis.serving(shape)) && ours.equals(dense.serving(shape)) ? 0 : 1;
        }
        if (differences > MAX_DIFFERENCES) {
            throw new IllegalStateException(what + ": " + differences + " of " + COMPARED + " answers differ");
        }
        List<Contender> contenders = List.of(plain, dense, postgis);
        double[][] rates = new double[contenders.size()][ROUNDS];
        // The rounds below zero warm up.
        for (int round = -2; round < ROUNDS; round++) {
            for (int i = 0; i < contenders.size(); i++) {
                rates[i][Math.max(0, round)] = rate(contenders.get(i), shapes);
            }
        }
        Arrays.stream(rates).forEach(Arrays::sort);
        System.out.printf("%s (%d of %d answers differ)%n", what, differences, COMPARED);
        System.out.printf("  Beacon112:           %s%n", spread(rates[0]));
        System.out.printf(
                "  PostGIS:             %s; ratio %.1f (goal: at least %d)%n",
                spread(rates[2]), rates[0][ROUNDS / 2] / rates[2][ROUNDS / 2], goal);
        System.out.printf(
                "  ten times the data:  %s; %.2f times slower (goal: under 2)%n",
                spread(rates[1]), rates[0][ROUNDS / 2] / rates[1][ROUNDS / 2]);
    }

    private static double rate(Contender contender, List<Shape> shapes) throws SQLException {
        long began = System.nanoTime();
        int count = 0;
        int found = 0;
        while (count % 64 != 0 || System.nanoTime() - began < ROUND_NANOS) {
            found += contender.serving(shapes.get(count++ % shapes.size())).isEmpty() ? 0 : 1;
        }
        if (found < count * 0.99) {
            throw new IllegalStateException("only " + found + " of " + count + " places were found");
        }
        return count * 1e9 / (System.nanoTime() - began);
    }

    private static String spread(double[] sorted) {
        return "%,.0f/s (%,.0f to %,.0f)".formatted(sorted[ROUNDS / 2], sorted[0], sorted[ROUNDS - 1]);
    }

    private static Contender postgis(Connection database) throws SQLException {
        PreparedStatement point = database.prepareStatement(POINT);
        PreparedStatement circle = database.prepareStatement(CIRCLE);
        return shape -> {
            Position centre = shape.centre();
            double radius = shape.uncertaintyMetres();
            PreparedStatement query = radius == 0 ? point : circle;
            int next = 1;
            if (radius > 0) {
                // Metres in a degree at 47 degrees north.
                query.setDouble(next++, radius / 111_519 / Math.cos(Math.toRadians(centre.lat())));
                query.setDouble(next++, radius / 111_171);
            }
            query.setDouble(next++, centre.lon());
            query.setDouble(next, centre.lat());
            try (ResultSet rows = query.executeQuery()) {
                return rows.next() ? rows.getString(1) : "";
            }
        };
    }

    /** The cantons with each edge cut into so many, and the heap that they and their index take. */
    private static Loaded load(Statement sql, int factor) throws Exception {
        long before = heap();
        List<Boundary> boundaries = new ArrayList<>();
        try (ResultSet rows = sql.executeQuery("select name, ST_AsBinary(geom) from cantons order by name")) {
            while (rows.next()) {
                String name = rows.getString(1);
                Mapping mapping = new Mapping(ServiceUrn.SOS, "sip:psap@example.org", name, null, name, Instant.EPOCH);
                boundaries.add(Boundary.of(
                        boundaries.size() + 1, mapping, cut(new WKBReader().read(rows.getBytes(2)), factor)));
            }
        }
        Snapshot snapshot = new Snapshot(List.of(new Layer("cantons", 1, Instant.EPOCH, "admin", boundaries)));
        long vertices = boundaries.stream()
                .mapToLong(boundary -> boundary.geometry().getNumPoints())
                .sum();
        return new Loaded(snapshot, vertices, heap() - before);
    }

    private static Geometry cut(Geometry geometry, int factor) {
        return new GeometryEditor().edit(geometry, new GeometryEditor.CoordinateOperation() {
            @Override
            public Coordinate[] edit(Coordinate[] ring, Geometry part) {
                Coordinate[] finer = new Coordinate[(ring.length - 1) * factor + 1];
                Arrays.setAll(finer, i -> {
                    Coordinate from = ring[i / factor];
                    Coordinate to = ring[Math.min(i / factor + 1, ring.length - 1)];
                    double share = (double) (i % factor) / factor;
                    return new Coordinate(from.x + (to.x - from.x) * share, from.y + (to.y - from.y) * share);
                });
                return finer;
            }
        });
    }

    /** The serial collector leaves dead objects in place but at every fourth full collection. */
    private static long heap() {
        long least = Long.MAX_VALUE;
        for (int i = 0; i < 4; i++) {
            System.gc();
            least = Math.min(
                    least,
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        }
        return least;
    }
}
