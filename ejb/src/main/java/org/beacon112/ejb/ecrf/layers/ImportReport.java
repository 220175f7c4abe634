package org.beacon112.ejb.ecrf.layers;

import java.util.List;
import java.util.Map;
import org.beacon112.ejb.ecrf.imports.Changes;
import org.beacon112.ejb.ecrf.imports.Sketch;
import org.beacon112.ejb.ecrf.imports.Warning;
import org.beacon112.persistence.ecrf.Activation;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/**
 * What came of an import, and what in it deserves a look.
 *
 * @param created whether it made a layer live that was not
 * @param mapping the template behind each field
 * @param changes against the version that was live
 * @param preview null unless it was asked for
 * @param schedule the layer's, with this import's own entry if it has one
 */
public record ImportReport(
        LayerVersion version,
        State state,
        boolean created,
        String format,
        String crs,
        Envelope extent,
        Map<String, String> mapping,
        List<Warning> warnings,
        Changes changes,
        List<Activation> schedule,
        @Nullable Sketch preview) {
    public ImportReport(
            LayerVersion version,
            State state,
            boolean created,
            String format,
            String crs,
            Envelope extent,
            Map<String, String> mapping,
            List<Warning> warnings,
            Changes changes,
            List<Activation> schedule) {
        this(version, state, created, format, crs, extent, mapping, warnings, changes, schedule, null);
    }

    public enum State {
        LIVE,
        SCHEDULED,
        DRAFT,
        DRY_RUN
    }
}
