package org.beacon112.sip.container;

import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Set;

/** What TLS listeners ask of those who connect, and what their certificates are worth. Must not block. */
public interface ClientCertificates {
    /** No certificate is asked for, and none has a name. */
    ClientCertificates NONE = new ClientCertificates() {
        @Override
        public Demand demand(Flow flow) {
            return Demand.NONE;
        }

        @Override
        public Set<String> names(List<X509Certificate> chain) {
            return Set.of();
        }
    };

    enum Demand {
        NONE,
        OPTIONAL,
        REQUIRED
    }

    Demand demand(Flow flow);

    /** The names that the chain proves. The peer has shown that it holds the key, and perhaps no more. */
    Set<String> names(List<X509Certificate> chain);
}
