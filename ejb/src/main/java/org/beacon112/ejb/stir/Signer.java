package org.beacon112.ejb.stir;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.net.InetAddress;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.UUID;
import org.beacon112.protocol.stir.Passport;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Pem;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsFiles;
import org.beacon112.settings.TlsKeys;

/** The node's own authentication service: its key, and where verifiers find the certificate. */
record Signer(TlsFiles.KeyAndChain own, String x5u, String fileName) {
    static Signer of(TlsFiles.KeyAndChain own, Settings settings) {
        // Named by its content, so that no verifier's cache holds the certificate of an earlier key.
        String fileName = UUID.nameUUIDFromBytes(Pem.encode(own.chain()).getBytes(US_ASCII)) + ".pem";
        String url = settings.get(TlsKeys.STIR_CERTIFICATE_URL);
        return new Signer(own, url.isEmpty() ? root(settings) + "/stir/certificates/" + fileName : url, fileName);
    }

    String sign(Passport passport) {
        return passport.sign(own.key(), x5u);
    }

    List<X509Certificate> chain() {
        return own.chain();
    }

    private static String root(Settings settings) {
        InetAddress address = settings.get(Keys.HTTP_ADDRESS);
        String host = address.isLoopbackAddress() ? Network.uriHost(address) : settings.get(Keys.DOMAIN);
        return settings.get(Keys.TRUST_LOOPBACK)
                ? "http://" + host + ":" + settings.port(Keys.HTTP_PORT)
                : "https://" + host + ":" + settings.port(Keys.HTTPS_PORT);
    }
}
