package org.beacon112.ejb.tls;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.http.HttpClient;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import org.beacon112.ejb.fetch.ClientThreads;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.settings.Settings;
import org.beacon112.settings.tls.ReloadingTls;
import org.beacon112.settings.tls.Watcher;

/** The node's certificate and trust, for SIP and for every client. They follow their files without a restart. */
@ApplicationScoped
public class NodeTls {
    @Inject
    private Settings settings;

    @Inject
    private Metrics metrics;

    private final ClientThreads clientThreads = new ClientThreads();
    private final Watcher watcher = new Watcher();

    private ReloadingTls tls;

    @PostConstruct
    void start() {
        tls = new ReloadingTls("The certificates for SIP and outgoing HTTPS", settings);
        watcher.add(tls::refresh);
        metrics.gauge(
                "tls.expiry.seconds",
                "Until the node's certificate expires",
                () -> tls.expiry()
                        .map(end -> Duration.between(Instant.now(), end).toSeconds())
                        .orElse(0L));
    }

    @PreDestroy
    void stop() {
        watcher.close();
        clientThreads.close();
    }

    /**
     * For HTTP/1.1 clients that show our certificate, check the server's and its host name, speak only the suites of
     * annex C.5, and follow no redirect. Build one and keep it.
     */
    public HttpClient.Builder httpClient() {
        return httpClient(tls.context()).executor(clientThreads.workers());
    }

    /** The same with any context, for where there is no container. */
    public static HttpClient.Builder httpClient(SSLContext context) {
        return HttpClient.newBuilder()
                .version(HttpClient.Version.HTTP_1_1)
                .sslContext(context)
                .sslParameters(ReloadingTls.clientParameters());
    }

    /** When the first of the node's certificates expires. */
    public Optional<Instant> expiry() {
        return tls.expiry();
    }

    /** As a server it lets any optional client certificate pass: ask {@link #names} whose it is. */
    public SSLContext context() {
        return tls.context();
    }

    /** For one connection whose peer is checked otherwise than by an authority. */
    public SSLContext context(TrustManager trust) {
        return tls.context(trust);
    }

    /** Ours, without their chains. */
    public List<X509Certificate> certificates() {
        return tls.certificates();
    }

    /** The names in a client's certificate, in lower case; none unless a trusted authority vouches for it now. */
    public Set<String> names(List<X509Certificate> chain) {
        return tls.names(chain);
    }
}
