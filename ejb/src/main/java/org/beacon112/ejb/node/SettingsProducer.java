package org.beacon112.ejb.node;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Produces;
import java.nio.file.Path;
import org.beacon112.settings.Settings;
import org.beacon112.settings.SettingsException;

/** Lets any bean inject the node's {@link Settings}. */
@ApplicationScoped
class SettingsProducer {
    @Produces
    @jakarta.inject.Singleton
    Settings settings() {
        String file = System.getProperty(Settings.FILE_PROPERTY);
        if (file == null) {
            throw new SettingsException(
                    "The system property " + Settings.FILE_PROPERTY + " must name the settings file.");
        }
        return Settings.read(Path.of(file));
    }
}
