package org.beacon112.ejb.psap;

import static java.util.Objects.requireNonNullElse;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Shape;
import org.jspecify.annotations.Nullable;

/** Lengthens a conversation's trail, and decides which of the sources side by side is the location in use. */
final class Trail {
    /** What a LIS had before the conversation began may be from an earlier call. */
    private static final Duration FRESH = Duration.ofMinutes(10);

    private final Map<String, Fix> before;
    private final Map<String, Fix> newer = new HashMap<>();
    private final List<Fix> added = new ArrayList<>();
    private int length;
    private @Nullable Fix inUse;

    /** @param sources the newest fix of each source */
    Trail(Conversation.Tally tally, Map<String, Fix> sources) {
        before = sources;
        length = tally.fixes();
        inUse = tally.lastFix();
    }

    /** The trail grows only where a source gives another place than it last did. */
    void add(Findings findings, Instant now) {
        Set<String> seen = new HashSet<>();
        boolean displaced = false;
        for (Findings.Sighting sighting : findings.sightings()) {
            Fix fix = new Fix(Math.min(length + 1, Fix.LAST), now, sighting.location(), sighting.origin());
            boolean best = seen.isEmpty();
            if (!seen.add(fix.source())
                    || isSamePlace(fix, newer.getOrDefault(fix.source(), before.get(fix.source())))) {
                continue;
            }
            boolean wins = inUse == null
                    || displaces(fix, inUse, displaced ? Findings.Weight.FIRST_LOOK : findings.weight(), best);
            displaced |= wins;
            if (wins || length < Fix.LAST) {
                append(fix, wins);
            }
        }
    }

    /** For a trail that another PSAP began. */
    void adopt(Fix fix) {
        insert(fix, true);
    }

    void insert(Fix fix, boolean use) {
        append(new Fix(Math.min(length + 1, Fix.LAST), fix.at(), fix.location(), fix.origin()), use);
    }

    List<Fix> added() {
        return List.copyOf(added);
    }

    int length() {
        return length;
    }

    @Nullable
    Fix inUse() {
        return inUse;
    }

    private void append(Fix fix, boolean use) {
        length = fix.seq();
        added.add(fix);
        newer.put(fix.source(), fix);
        if (use) {
            inUse = fix;
        }
    }

    private static boolean displaces(Fix fix, Fix inUse, Findings.Weight weight, boolean best) {
        Shape shape = fix.location().shape();
        Shape shown = inUse.location().shape();
        if (weight == Findings.Weight.FIRST_LOOK && isLeftOver(fix, inUse)) {
            return false;
        }
        if (fix.source().equals(inUse.source()) || (shown == null && shape != null)) {
            return true;
        }
        if (shape == null || shown == null) {
            return shown == null && best;
        }
        if (!isHandset(fix)) {
            return best && (weight == Findings.Weight.TOLD || !isHandset(inUse));
        }
        if (weight != Findings.Weight.FIRST_LOOK || !isHandset(inUse)) {
            return true;
        }
        Instant measured = requireNonNullElse(fix.location().timestamp(), fix.at());
        return shape.uncertaintyMetres() < shown.uncertaintyMetres()
                && (fix.origin() == Fix.Origin.MSD || measured.isAfter(fix.at().minus(FRESH)));
    }

    /** Whether the fix was measured so long before the one in use that it is of an earlier call. */
    private static boolean isLeftOver(Fix fix, Fix inUse) {
        Instant measured = fix.location().timestamp();
        Instant shown = inUse.location().timestamp();
        return fix.origin() != Fix.Origin.MSD
                && measured != null
                && shown != null
                && measured.isBefore(shown.minus(FRESH));
    }

    /** As opposed to the network's estimate, or an alert's area. */
    private static boolean isHandset(Fix fix) {
        return Set.of(Location.AML, Location.ECALL, Fix.Origin.VALUE.name(), Fix.Origin.MSD.name())
                .contains(fix.source());
    }

    private static boolean isSamePlace(Fix fix, @Nullable Fix last) {
        return last != null
                && Objects.equals(last.location().shape(), fix.location().shape())
                && Objects.equals(last.location().civic(), fix.location().civic());
    }
}
