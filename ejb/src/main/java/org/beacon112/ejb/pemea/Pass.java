package org.beacon112.ejb.pemea;

import java.util.UUID;
import org.beacon112.protocol.pemea.Participant;

/**
 * What a token proves.
 *
 * @param party the same for all of the application provider's tokens, and different for each other one
 */
public record Pass(UUID room, String party, Participant.Role role) {
    static Pass ofCaller(UUID room) {
        return new Pass(room, "caller", Participant.Role.CALLER);
    }
}
