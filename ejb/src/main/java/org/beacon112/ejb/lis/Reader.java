package org.beacon112.ejb.lis;

import org.jspecify.annotations.Nullable;

/**
 * Who asks for a location.
 *
 * @param correlationId passed on to other servers (NG112-CH, 10.3)
 * @param via the request's Via header, by which a proxy sees that it has had the request before
 */
public record Reader(String name, @Nullable String correlationId, String via) {
    static Reader inProcess(String name) {
        return new Reader(name, null, "");
    }
}
