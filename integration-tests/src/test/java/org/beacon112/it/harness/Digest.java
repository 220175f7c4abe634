package org.beacon112.it.harness;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A client's side of digest authentication (RFC 7616), with MD5. */
public final class Digest {
    private Digest() {}

    /** The request again, with the answer to that 401. */
    public static Sip answer(Sip request, Sip challenge, String user, String password) throws NoSuchAlgorithmException {
        String offer = challenge.header("WWW-Authenticate");
        String realm = offer.replaceFirst(".*realm=\"([^\"]+)\".*", "$1");
        String nonce = offer.replaceFirst(".*nonce=\"([^\"]+)\".*", "$1");
        String response = md5(md5(user + ":" + realm + ":" + password) + ":" + nonce + ":00000001:c:auth:"
                + md5(request.method() + ":" + request.target()));
        return request.set("CSeq", "2 " + request.method())
                .add("Authorization: Digest username=\"%s\", realm=\"%s\", nonce=\"%s\", uri=\"%s\", response=\"%s\","
                                .formatted(user, realm, nonce, request.target(), response)
                        + " cnonce=\"c\", qop=auth, nc=00000001");
    }

    private static String md5(String text) throws NoSuchAlgorithmException {
        return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(text.getBytes(UTF_8)));
    }
}
