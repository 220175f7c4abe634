package org.beacon112.media.msrp;

import java.security.cert.X509Certificate;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.X509ExtendedTrustManager;

/** Our certificates, and whom we trust. Each is asked for anew, since they may be replaced while we run. */
public interface MsrpTls {
    /** Shows our certificate, and trusts the configured authorities. */
    SSLContext context();

    /** Shows our certificate, and trusts whom the manager does. */
    SSLContext context(X509ExtendedTrustManager trust);

    List<X509Certificate> certificates();

    /** The protocols and suites allowed, for a client that checks the host's name. */
    SSLParameters parameters();
}
