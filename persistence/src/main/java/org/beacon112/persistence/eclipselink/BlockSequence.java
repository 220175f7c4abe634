package org.beacon112.persistence.eclipselink;

import java.util.Vector;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.eclipse.persistence.internal.databaseaccess.Accessor;
import org.eclipse.persistence.internal.sessions.AbstractSession;
import org.eclipse.persistence.sequencing.NativeSequence;

/** A value stands for the ids up to it, as it does for Hibernate and {@code Bulk}, and the first value is 1. */
@SuppressWarnings("serial") // never serialised
final class BlockSequence extends NativeSequence {
    BlockSequence(String name, int size) {
        super(name, size, false);
    }

    @Override
    public Vector<?> getGeneratedVector(Accessor accessor, AbstractSession session, String name, int size) {
        long last = updateAndSelectSequence(accessor, session, name, size).longValue();
        return LongStream.rangeClosed(Math.max(1, last - size + 1), last)
                .boxed()
                .collect(Collectors.toCollection(Vector::new));
    }
}
