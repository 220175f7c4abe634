package org.beacon112.sip.container.transport;

import io.netty.handler.ssl.SslHandler;
import java.lang.System.Logger.Level;
import java.util.Arrays;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import org.beacon112.sip.container.ClientCertificates;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.log.SafeLog;

/** TLS 1.3 and 1.2 with the cipher suites of TS 103 479 annex C.5. */
record Tls(SSLContext context, ClientCertificates certificates) {
    private static final SafeLog LOG = new SafeLog(Tls.class);
    private static final long CLIENT_HANDSHAKE_MILLIS = 4000;
    private static final List<String> CIPHER_SUITES = List.of(
            "TLS_AES_128_GCM_SHA256",
            "TLS_AES_256_GCM_SHA384",
            "TLS_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_ECDHE_ECDSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_RSA_WITH_AES_256_GCM_SHA384",
            "TLS_ECDHE_ECDSA_WITH_CHACHA20_POLY1305_SHA256",
            "TLS_ECDHE_RSA_WITH_CHACHA20_POLY1305_SHA256",
            "TLS_DHE_RSA_WITH_AES_128_GCM_SHA256",
            "TLS_DHE_RSA_WITH_AES_256_GCM_SHA384");

    SslHandler server(Flow flow) {
        SSLEngine engine = context.createSSLEngine();
        engine.setUseClientMode(false);
        engine.setSSLParameters(parameters(engine));
        ClientCertificates.Demand demand = certificates.demand(flow);
        if (demand == ClientCertificates.Demand.REQUIRED) {
            engine.setNeedClientAuth(true);
        } else {
            engine.setWantClientAuth(demand == ClientCertificates.Demand.OPTIONAL);
        }
        return engine.getNeedClientAuth() ? explained(engine, flow) : new SslHandler(engine);
    }

    SslHandler client(String peerName, Flow flow) {
        SSLEngine engine = context.createSSLEngine(peerName, flow.remote().getPort());
        engine.setUseClientMode(true);
        SSLParameters parameters = parameters(engine);
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        engine.setSSLParameters(parameters);
        SslHandler handler = explained(engine, flow);
        handler.setHandshakeTimeoutMillis(CLIENT_HANDSHAKE_MILLIS);
        return handler;
    }

    /** Between elements a failed handshake is a fault for the operator to mend; at the border it is noise. */
    private static SslHandler explained(SSLEngine engine, Flow flow) {
        SslHandler handler = new SslHandler(engine);
        handler.handshakeFuture().addListener(done -> {
            if (done.cause() instanceof SSLException failure) {
                LOG.log(Level.WARNING, "TLS with " + flow.remote() + " failed: " + failure.getMessage(), null);
            }
        });
        return handler;
    }

    private static SSLParameters parameters(SSLEngine engine) {
        SSLParameters parameters = engine.getSSLParameters();
        List<String> supported = Arrays.asList(engine.getSupportedCipherSuites());
        parameters.setProtocols(new String[] {"TLSv1.3", "TLSv1.2"});
        parameters.setCipherSuites(
                CIPHER_SUITES.stream().filter(supported::contains).toArray(String[]::new));
        parameters.setUseCipherSuitesOrder(true);
        return parameters;
    }
}
