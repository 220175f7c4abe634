package org.beacon112.cli.run;

import java.io.IOException;
import java.nio.file.Path;
import org.beacon112.settings.Settings;

/** The keys that {@code beacon run} makes, for the tests of other packages. */
public final class OwnKeys {
    private OwnKeys() {}

    public static Settings make(Settings settings, Path data) throws IOException {
        return OwnCertificates.provide(settings, new DataDirectory(data));
    }
}
