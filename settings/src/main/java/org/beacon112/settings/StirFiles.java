package org.beacon112.settings;

import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.security.interfaces.ECPublicKey;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The key that signs PASSporTs, and the authorities whose signatures are believed.
 *
 * @param own null if the node has no key
 */
public record StirFiles(TlsFiles.@Nullable KeyAndChain own, List<X509Certificate> roots) {
    /** @throws SettingsException if a file cannot be used */
    public static StirFiles read(Settings settings) {
        return new StirFiles(
                settings.get(TlsKeys.STIR_KEY_STORE)
                        .map(file -> key(file, settings.get(TlsKeys.STIR_KEY_STORE_PASSWORD)))
                        .orElse(null),
                settings.get(TlsKeys.STIR_ROOTS).map(Pem::certificates).orElse(List.of()));
    }

    private static TlsFiles.KeyAndChain key(Path file, String password) {
        TlsFiles.KeyAndChain own = TlsFiles.KeyAndChain.read(file, password);
        if (own.certificate().getPublicKey() instanceof ECPublicKey key
                && key.getParams().getCurve().getField().getFieldSize() == 256) {
            return own;
        }
        throw new SettingsException("The key in " + file + " is not on the curve P-256, which STIR needs.");
    }
}
