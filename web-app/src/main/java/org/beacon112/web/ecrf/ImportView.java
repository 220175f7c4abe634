package org.beacon112.web.ecrf;

import java.util.List;
import java.util.Map;
import org.beacon112.ejb.ecrf.imports.Changes;
import org.beacon112.ejb.ecrf.imports.Warning;
import org.beacon112.ejb.ecrf.layers.ImportReport;
import org.beacon112.persistence.ecrf.Activation;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.beacon112.protocol.location.Position;
import org.beacon112.web.Names;
import org.beacon112.web.Polygons;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** The answer to an import. */
public record ImportView(
        String layer,
        int version,
        String state,
        String format,
        String crs,
        @Nullable List<Double> bbox,
        Map<String, String> mapping,
        int features,
        int addresses,
        long vertices,
        List<WarningView> warnings,
        Changes changes,
        List<Activation> schedule,
        @Nullable SketchView preview) {
    public ImportView(
            String layer,
            int version,
            String state,
            String format,
            String crs,
            @Nullable List<Double> bbox,
            Map<String, String> mapping,
            int features,
            int addresses,
            long vertices,
            List<WarningView> warnings,
            Changes changes,
            List<Activation> schedule) {
        this(
                layer, version, state, format, crs, bbox, mapping, features, addresses, vertices, warnings, changes,
                schedule, null);
    }

    /** @param outline the coordinates of a GeoJSON MultiPolygon */
    public record WarningView(
            String kind,
            String message,
            @Nullable Double lat,
            @Nullable Double lon,
            @Nullable Long squareMetres,
            @Nullable List<List<List<List<Double>>>> outline) {}

    static ImportView of(ImportReport report) {
        LayerVersion layer = report.version();
        Envelope box = report.extent();
        return new ImportView(
                layer.layer(),
                layer.version(),
                Names.of(report.state()),
                report.format(),
                report.crs(),
                box.isNull() ? null : List.of(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY()),
                report.mapping(),
                layer.features(),
                layer.addresses(),
                layer.vertices(),
                report.warnings().stream().map(ImportView::view).toList(),
                report.changes(),
                report.schedule(),
                report.preview() == null ? null : SketchView.of(report.preview()));
    }

    static WarningView view(Warning warning) {
        Position place = warning.place();
        return new WarningView(
                Names.of(warning.kind()),
                warning.message(),
                place == null ? null : place.lat(),
                place == null ? null : place.lon(),
                warning.squareMetres(),
                warning.outline() == null ? null : Polygons.of(warning.outline(), at -> List.of(at.x, at.y)));
    }
}
