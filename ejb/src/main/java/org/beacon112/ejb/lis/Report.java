package org.beacon112.ejb.lis;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.location.Location;

/**
 * What one source has said of a device.
 *
 * @param at when the LIS received it: handsets' clocks are not trusted to tell which is the newest
 */
record Report(String source, Presence presence, Instant at) {
    /** Reports so close to the newest are taken to be of the same call. */
    private static final Duration SAME_CALL = Duration.ofMinutes(5);

    /** A fix that is further behind the stored one shows a wrong clock, and not a late message. */
    private static final Duration MAX_DELAY = Duration.ofHours(1);

    private static final double UNSTATED_METRES = 100;
    private static final double CELL_METRES = 5_000;

    /** Of another server's answer, which tells only when each fix was taken. */
    static List<Report> of(Presence presence, Instant now) {
        return presence.bySource().entrySet().stream()
                .map(part -> new Report(
                        part.getKey(),
                        part.getValue(),
                        fixTime(part.getValue()).filter(now::isAfter).orElse(now)))
                .toList();
    }

    /** The best for routing first: of this call the most precise, and then the others from new to old. */
    static Presence ranked(List<Report> reports) {
        Instant since = reports.stream()
                .map(Report::at)
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH)
                .minus(SAME_CALL);
        return Presence.join(reports.stream()
                .sorted(Comparator.<Report>comparingDouble(
                                report -> report.at.isAfter(since) ? report.metres() : Double.MAX_VALUE)
                        .thenComparing(Report::at, Comparator.reverseOrder()))
                .map(Report::presence)
                .toList());
    }

    /** Whether this was overtaken on its way by the stored report, as an SMS may be by a later HTTPS form. */
    boolean isOlderThan(Report stored) {
        Optional<Instant> theirs = fixTime(stored.presence).filter(time -> time.isBefore(stored.at.plus(SAME_CALL)));
        return theirs.isPresent()
                && fixTime(presence)
                        .filter(own -> own.isBefore(theirs.get())
                                && own.plus(MAX_DELAY).isAfter(theirs.get()))
                        .isPresent();
    }

    private double metres() {
        if (presence.geoprivs().isEmpty()) {
            return Double.MAX_VALUE;
        }
        Location first = presence.locations().get(0);
        double stated = first.shape() == null ? 0 : first.shape().uncertaintyMetres();
        if (stated > 0) {
            return stated;
        }
        return source.equals(Location.WIRE_LESS) || "cell".equalsIgnoreCase(first.method())
                ? CELL_METRES
                : UNSTATED_METRES;
    }

    private static Optional<Instant> fixTime(Presence presence) {
        return presence.locations().stream()
                .map(Location::timestamp)
                .filter(Objects::nonNull)
                .max(Comparator.naturalOrder());
    }
}
