package org.beacon112.ejb.ecrf;

import java.util.List;
import org.beacon112.protocol.location.Position;
import org.jspecify.annotations.Nullable;

/** What an import made live, and what in it deserves a look. */
public record ImportReport(LayerSummary summary, List<Warning> warnings) {
    public enum Kind {
        ENCODING,
        REPAIRED,
        GAP,
        OVERLAP,
        /** A check stopped at its limit of time or of warnings. */
        INCOMPLETE
    }

    /** @param place a point within the gap or overlap, or where the fault was */
    public record Warning(
            Kind kind,
            String message,
            @Nullable Position place,
            @Nullable Long squareMetres) {
        Warning(Kind kind, String message) {
            this(kind, message, null, null);
        }
    }
}
