package org.beacon112.settings.tls;

import java.nio.file.Path;
import java.security.SecureRandom;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.net.ssl.KeyManager;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLContextSpi;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLServerSocketFactory;
import javax.net.ssl.SSLSessionContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManager;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsFiles;
import org.beacon112.settings.TlsKeys;

/** The node's key and trust. Each new connection uses what the files last held; open ones go on. */
public final class ReloadingTls extends SSLContextSpi {
    /** TS 103 479, annex C.5. */
    private static final List<String> SUITES = Stream.concat(
                    Stream.of("AES_128_GCM_SHA256", "AES_256_GCM_SHA384", "CHACHA20_POLY1305_SHA256")
                            .flatMap(cipher -> Stream.of("TLS_", "TLS_ECDHE_ECDSA_WITH_", "TLS_ECDHE_RSA_WITH_")
                                    .map(exchange -> exchange + cipher)),
                    Stream.of("TLS_DHE_RSA_WITH_AES_128_GCM_SHA256", "TLS_DHE_RSA_WITH_AES_256_GCM_SHA384"))
            .toList();

    private record Material(List<TlsFiles.KeyAndChain> keys, PeerTrust trust, SSLContext context) {
        static Material read(Settings settings) {
            List<TlsFiles.KeyAndChain> keys =
                    settings.get(Keys.TLS_KEY_STORE).isPresent() ? TlsFiles.keys(settings) : List.of();
            PeerTrust trust = new PeerTrust(settings);
            return new Material(keys, trust, TlsFiles.context(keys, trust));
        }
    }

    private final Watched<Material> material;

    /**
     * @param subject for the log, in the plural
     * @throws SettingsException if a file cannot be used
     */
    public ReloadingTls(String subject, Settings settings) {
        List<Path> files = Stream.of(Keys.TLS_KEY_STORE, Keys.TLS_TRUSTED, TlsKeys.OWN_AUTHORITY)
                .flatMap(key -> settings.get(key).stream())
                .toList();
        material = new Watched<>(subject, files, () -> Material.read(settings), this::requireNoWorse);
    }

    /** TLS 1.3 and 1.2 with the suites of annex C.5, for a client that checks the host name. */
    public static SSLParameters clientParameters() {
        SSLParameters parameters =
                new SSLParameters(SUITES.toArray(String[]::new), new String[] {"TLSv1.3", "TLSv1.2"});
        parameters.setEndpointIdentificationAlgorithm("HTTPS");
        return parameters;
    }

    /** As a server it lets any optional client certificate pass: ask {@link #names} whose it is. */
    public SSLContext context() {
        return new SSLContext(this, material.get().context().getProvider(), "TLS") {};
    }

    /** For one connection whose peer is checked otherwise than by an authority. */
    public SSLContext context(TrustManager trust) {
        return TlsFiles.context(material.get().keys(), trust);
    }

    /** Ours, without their chains. */
    public List<X509Certificate> certificates() {
        return material.get().keys().stream()
                .map(TlsFiles.KeyAndChain::certificate)
                .toList();
    }

    /** The names in a client's certificate; none unless a trusted authority vouches for it now. */
    public Set<String> names(List<X509Certificate> chain) {
        return material.get().trust().names(chain);
    }

    /** When the first of our certificates expires. */
    public Optional<Instant> expiry() {
        return material.get().keys().stream()
                .map(key -> key.certificate().getNotAfter().toInstant())
                .min(Comparator.naturalOrder());
    }

    /** For a {@link Watcher} to call. */
    public void refresh() {
        material.refresh();
    }

    private void requireNoWorse(Material next) {
        List<X509Certificate> running = certificates();
        next.keys().stream()
                .filter(key -> !running.contains(key.certificate()))
                .forEach(TlsFiles.KeyAndChain::requireValid);
    }

    @Override
    protected void engineInit(KeyManager[] keys, TrustManager[] trust, SecureRandom random) {
        // The files decide.
    }

    @Override
    protected SSLEngine engineCreateSSLEngine() {
        return material.get().context().createSSLEngine();
    }

    @Override
    protected SSLEngine engineCreateSSLEngine(String host, int port) {
        return material.get().context().createSSLEngine(host, port);
    }

    @Override
    protected SSLSocketFactory engineGetSocketFactory() {
        return material.get().context().getSocketFactory();
    }

    @Override
    protected SSLServerSocketFactory engineGetServerSocketFactory() {
        return material.get().context().getServerSocketFactory();
    }

    @Override
    protected SSLSessionContext engineGetServerSessionContext() {
        return material.get().context().getServerSessionContext();
    }

    @Override
    protected SSLSessionContext engineGetClientSessionContext() {
        return material.get().context().getClientSessionContext();
    }
}
