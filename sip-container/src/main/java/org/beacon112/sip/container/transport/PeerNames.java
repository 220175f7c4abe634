package org.beacon112.sip.container.transport;

import io.netty.handler.ssl.SslHandler;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.SSLPeerUnverifiedException;
import org.beacon112.sip.container.ClientCertificates;

/** The names that a connection's peer has proved. They are checked anew, since trust ends and connections last. */
final class PeerNames {
    private static final long FRESH_NANOS = Duration.ofSeconds(1).toNanos();

    private final SslHandler handler;
    private final ClientCertificates certificates;
    private Set<String> names = Set.of();
    private long checked = System.nanoTime() - FRESH_NANOS;

    PeerNames(SslHandler handler, ClientCertificates certificates) {
        this.handler = handler;
        this.certificates = certificates;
    }

    synchronized Set<String> get() {
        long now = System.nanoTime();
        if (now - checked >= FRESH_NANOS) {
            checked = now;
            names = certificates.names(chain());
        }
        return names;
    }

    private List<X509Certificate> chain() {
        try {
            return Stream.of(handler.engine().getSession().getPeerCertificates())
                    .map(X509Certificate.class::cast)
                    .toList();
        } catch (SSLPeerUnverifiedException e) {
            return List.of();
        }
    }
}
