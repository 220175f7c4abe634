package org.beacon112.ejb.tls;

import jakarta.enterprise.context.ApplicationScoped;
import java.net.http.HttpClient;
import jakarta.inject.Inject;
import java.util.List;
import jakarta.annotation.PostConstruct;
import org.beacon112.settings.tls.ReloadingTls;
import javax.net.ssl.SSLContext;
import java.util.Set;
import org.beacon112.settings.Settings;

import java.security.cert.X509Certificate;

/** The node's certificate and trust, for SIP and for every client. They follow their files without a restart. */
@ApplicationScoped
public class NodeTls {
    @Inject
    private Settings settings;

    @Inject
    private FileWatch watch;

    private ReloadingTls tls;

    @PostConstruct
    void start() {
        tls = new ReloadingTls("The certificates for SIP and outgoing HTTPS", settings);
        watch.add(tls::refresh);
    }

    /**
     * For HTTP/1.1 clients that show our certificate, check the server's and its host name, speak only the suites of
     * annex C.5, and follow no redirect. Build one and keep it.
     */
    public HttpClient.Builder httpClient() {
        return httpClient(tls.context());
    }

    /** The same with any context, for where there is no container. */
    public static HttpClient.Builder httpClient(SSLContext context) {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(context)
                .sslParameters(ReloadingTls.clientParameters());
    }

    /** As a server it lets any optional client certificate pass: ask {@link #names} whose it is. */
    public SSLContext context() {
        return tls.context();
    }

    /** The names in a client's certificate, in lower case; none unless a trusted authority vouches for it now. */
    public Set<String> names(List<X509Certificate> chain) {
        return tls.names(chain);
    }
}
