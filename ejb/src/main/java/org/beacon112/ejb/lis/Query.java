package org.beacon112.ejb.lis;

import org.beacon112.ejb.fetch.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The circumstances of one look-up.
 *
 * @param request the querier's own HELD request, which a proxy forwards as it is
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
record Query(Reader reader, Deadline deadline, byte @Nullable [] request) {
    Query withoutRequest() {
        return new Query(reader, deadline, null);
    }
}
