package org.beacon112.cli.chat.app;

import org.beacon112.protocol.location.Location;
import org.jspecify.annotations.Nullable;

/**
 * What a chat's start message says (6.2.2).
 *
 * @param service the Request-URI: a service URN, or a dial string in a SIP URI
 */
public record Opening(
        Caller caller, String service, @Nullable Location location, String text) {
    public Opening {
        Chat.requireSendable(text);
    }
}
