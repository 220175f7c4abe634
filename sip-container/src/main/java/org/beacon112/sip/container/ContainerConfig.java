package org.beacon112.sip.container;

import java.util.List;
import java.util.concurrent.ThreadFactory;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * How the container meets the network.
 *
 * @param advertisedHost the host written in Via, Record-Route and Contact; if null, the local address in use
 * @param tls serves both the server and the client side of TLS and WSS
 * @param threads makes every thread that runs servlet code
 */
public record ContainerConfig(
        List<Listener> listeners,
        @Nullable String advertisedHost,
        Limits limits,
        SSLContext tls,
        ThreadFactory threads,
        ClientCertificates clientCertificates,
        Tap tap) {
    public ContainerConfig(
            List<Listener> listeners,
            @Nullable String advertisedHost,
            Limits limits,
            SSLContext tls,
            ThreadFactory threads,
            ClientCertificates clientCertificates) {
        this(listeners, advertisedHost, limits, tls, threads, clientCertificates, Tap.NONE);
    }

    public ContainerConfig(
            List<Listener> listeners,
            @Nullable String advertisedHost,
            Limits limits,
            SSLContext tls,
            ThreadFactory threads) {
        this(listeners, advertisedHost, limits, tls, threads, ClientCertificates.NONE);
    }

    public ContainerConfig {
        listeners = List.copyOf(listeners);
        if (listeners.isEmpty()) {
            throw new IllegalArgumentException("The SIP container needs at least one listener.");
        }
    }
}
