package org.beacon112.ejb.ecrf;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Instant;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** The ECRF as other elements reach it (TS 103 479, 6.4). */
@ApplicationScoped
public class LostServer {
    @Inject
    private Settings settings;

    @Inject
    private LiveLayers live;

    /** A LoST answer or LoST errors, whatever the request holds. */
    public byte[] answer(byte[] request) {
        return new LostQueries(settings.get(Keys.DOMAIN), settings.get(Keys.MAPPING_LIFETIME))
                .answer(request, live.snapshot(), Instant.now());
    }
}
