package org.beacon112.settings.tls;

import java.net.Socket;
import java.security.cert.CertificateException;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Set;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.X509ExtendedTrustManager;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsFiles;

/**
 * Checks servers, and those clients that must have a certificate, in the handshake. Where a certificate is optional,
 * a strange one must not cost a caller the connection: it passes here, and {@link #names} gives it no name.
 */
final class PeerTrust extends X509ExtendedTrustManager {
    private final X509ExtendedTrustManager servers;
    private final X509ExtendedTrustManager clients;

    PeerTrust(Settings settings) {
        servers = TlsFiles.trust(TlsFiles.serverAuthorities(settings));
        clients = TlsFiles.trust(TlsFiles.clientAuthorities(settings));
    }

    Set<String> names(List<X509Certificate> chain) {
        if (chain.isEmpty()) {
            return Set.of();
        }
        try {
            checkClientTrusted(chain.toArray(X509Certificate[]::new), "UNKNOWN");
            return CertificateNames.of(chain.get(0));
        } catch (CertificateException e) {
            return Set.of();
        }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        if (getAcceptedIssuers().length == 0) {
            throw new CertificateException("No authority is trusted for clients.");
        }
        // Java does not look at the dates of a certificate that is itself trusted.
        chain[0].checkValidity();
        clients.checkClientTrusted(chain, authType);
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        if (engine.getNeedClientAuth()) {
            checkClientTrusted(chain, authType);
        }
    }

    @Override
    public void checkClientTrusted(X509Certificate[] chain, String authType, Socket socket)
            throws CertificateException {
        checkClientTrusted(chain, authType);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType) throws CertificateException {
        servers.checkServerTrusted(chain, authType);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType, SSLEngine engine)
            throws CertificateException {
        servers.checkServerTrusted(chain, authType, engine);
    }

    @Override
    public void checkServerTrusted(X509Certificate[] chain, String authType, Socket socket)
            throws CertificateException {
        servers.checkServerTrusted(chain, authType, socket);
    }

    /** Named to clients, so that a browser offers no certificate from elsewhere. */
    @Override
    public X509Certificate[] getAcceptedIssuers() {
        return clients.getAcceptedIssuers();
    }
}
