package org.beacon112.settings.tls;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.security.Provider;
import java.util.List;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Gives the application server's HTTPS listener a {@link ReloadingTls}: it can name a provider, and would itself read
 * its key and trust only once.
 */
public final class HttpsProvider extends Provider {
    private static final long serialVersionUID = 1L;

    public HttpsProvider() {
        super("Beacon112", "1", "TLS with the key and trust that Beacon112's settings name");
        Path file = Path.of(requireNonNull(System.getProperty(Settings.FILE_PROPERTY), Settings.FILE_PROPERTY));
        ReloadingTls tls = new ReloadingTls("The certificates for HTTPS", Settings.read(file));
        new Watcher().add(tls::refresh);
        for (String protocol : List.of("TLSv1.3", "TLSv1.2")) {
            putService(new Service(this, "SSLContext", protocol, ReloadingTls.class.getName(), null, null) {
                @Override
                public Object newInstance(@Nullable Object parameter) {
                    return tls;
                }
            });
        }
    }
}
