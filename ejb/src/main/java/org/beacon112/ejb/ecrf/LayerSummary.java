package org.beacon112.ejb.ecrf;

import java.time.Instant;
import java.util.List;

/** A live layer, without its geometry. */
public record LayerSummary(
        String layer,
        int version,
        Instant importedAt,
        String importedBy,
        int features,
        long vertices,
        List<String> services) {}
