package org.beacon112.protocol.pemea;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.beacon112.protocol.lmpe.JsonFields;

/**
 * The way into a room, which is also the invocation object (TS 103 756, 6.1.2).
 *
 * @param expiry of the token, in Unix seconds
 */
public record Invitation(String uri, String token, long expiry) {
    public byte[] json() {
        return JsonFields.JSON
                .createObjectBuilder()
                .add("uri", uri)
                .add("token", token)
                .add("expiry", expiry)
                .build()
                .toString()
                .getBytes(UTF_8);
    }
}
