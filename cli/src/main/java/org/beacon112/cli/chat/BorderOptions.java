package org.beacon112.cli.chat;

import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.util.Locale;
import java.util.regex.Pattern;
import javax.net.ssl.SSLContext;
import org.beacon112.cli.chat.app.Border;
import org.beacon112.settings.SettingsException;
import org.beacon112.settings.TlsFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the emergency network is. */
public final class BorderOptions {
    private static final Pattern HOST = Pattern.compile("[\\w.-]+|\\[?\\p{XDigit}*:\\p{XDigit}*:[\\p{XDigit}:.]*]?");

    @Option(names = "--host", paramLabel = "HOST", description = "The BCF's name or address (default: 127.0.0.1).")
    String host = "127.0.0.1";

    @Option(names = "--port", paramLabel = "PORT", description = "Its port (default: 5060, or 5061 with TLS).")
    @Nullable
    Integer port;

    @Option(names = "--port-offset", paramLabel = "N", description = "Added to the port, as in 'beacon run'.")
    int portOffset;

    @Option(names = "--transport", paramLabel = "tcp|tls", description = "The transport (default: tcp).")
    String transport = "tcp";

    @Option(names = "--ca", paramLabel = "FILE", description = "PEM certificates to trust for TLS, instead of Java's.")
    @Nullable
    Path ca;

    /** @param otherTls whether {@code --ca} has another use */
    public Border border(boolean otherTls) {
        boolean tls =
                switch (transport.toLowerCase(Locale.ROOT)) {
                    case "tcp" -> false;
                    case "tls" -> true;
                    default -> throw new IllegalArgumentException("--transport is tcp or tls, not '" + transport + "'");
                };
        if (ca != null && !tls && !otherTls) {
            throw new IllegalArgumentException("--ca needs --transport tls");
        }
        if (!HOST.matcher(host).matches()) {
            throw new IllegalArgumentException("--host '" + host + "' is not a bare host name or address");
        }
        long number = (long) portOffset + (port != null ? port : tls ? 5061 : 5060);
        if (number < 1 || number > 65_535) {
            throw new IllegalArgumentException("port " + number + " is not between 1 and 65535");
        }
        return new Border(host, (int) number, tls ? trust() : null);
    }

    public SSLContext trust() {
        try {
            return ca == null ? SSLContext.getDefault() : TlsFiles.trusting(ca);
        } catch (GeneralSecurityException | SettingsException e) {
            throw new IllegalArgumentException("--ca: " + e.getMessage(), e);
        }
    }
}
