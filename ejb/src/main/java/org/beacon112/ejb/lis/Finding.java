package org.beacon112.ejb.lis;

import org.beacon112.protocol.held.HeldError;
import org.beacon112.protocol.held.HeldException;
import org.beacon112.protocol.held.Identity;
import org.beacon112.protocol.held.Presence;
import org.jspecify.annotations.Nullable;

/**
 * The result of a look-up.
 *
 * @param device null where a reference led to none of ours
 * @param server the other LIS that was asked
 * @param answer that server's, if nothing was known here
 * @param failure why nothing could be found out
 */
record Finding(
        @Nullable Identity device,
        Presence presence,
        @Nullable String server,
        Forwarding.@Nullable Answer answer,
        @Nullable HeldException failure) {

    static Finding here(@Nullable Identity device, Presence presence) {
        return new Finding(device, presence, null, null, null);
    }

    String entity() {
        return device == null ? "pres:anonymous@anonymous.invalid" : device.entity();
    }

    /** An answer that is passed on may hold no more than a location URI. */
    boolean isLocated() {
        return !presence.isEmpty() || (answer != null && answer.relayed());
    }

    /** As the audit has it. */
    String outcome() {
        if (failure != null) {
            return failure.error().code();
        }
        return isLocated() ? "located" : HeldError.LOCATION_UNKNOWN.code();
    }

    Located located() {
        if (failure != null) {
            throw failure;
        }
        byte[] document =
                presence.isEmpty() ? new byte[0] : answer == null ? presence.write(entity()) : answer.document();
        return new Located(presence.locations(), document, server != null);
    }
}
