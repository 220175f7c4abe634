package org.beacon112.web.ecrf;

import java.util.List;
import org.beacon112.ejb.ecrf.ImportReport;
import org.beacon112.ejb.ecrf.LayerSummary;
import org.beacon112.protocol.location.Position;
import org.beacon112.web.Names;
import org.jspecify.annotations.Nullable;

/** The answer to an import. */
public record ImportView(String layer, int version, int features, long vertices, List<WarningView> warnings) {
    public record WarningView(
            String kind,
            String message,
            @Nullable Double lat,
            @Nullable Double lon,
            @Nullable Long squareMetres) {}

    static ImportView of(ImportReport report) {
        LayerSummary layer = report.summary();
        List<WarningView> warnings =
                report.warnings().stream().map(ImportView::view).toList();
        return new ImportView(layer.layer(), layer.version(), layer.features(), layer.vertices(), warnings);
    }

    private static WarningView view(ImportReport.Warning warning) {
        Position place = warning.place();
        return new WarningView(
                Names.of(warning.kind()),
                warning.message(),
                place == null ? null : place.lat(),
                place == null ? null : place.lon(),
                warning.squareMetres());
    }
}
