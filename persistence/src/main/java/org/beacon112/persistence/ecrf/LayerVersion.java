package org.beacon112.persistence.ecrf;

import java.time.Instant;
import java.util.List;

/**
 * One import into a layer, without its contents.
 *
 * @param features the number of boundaries
 */
public record LayerVersion(
        String layer,
        int version,
        Instant importedAt,
        String importedBy,
        String note,
        int features,
        int addresses,
        long vertices,
        List<String> services) {}
