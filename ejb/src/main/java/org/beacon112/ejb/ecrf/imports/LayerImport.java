package org.beacon112.ejb.ecrf.imports;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.beacon112.gis.Dataset;
import org.beacon112.gis.GisException;
import org.locationtech.jts.geom.Envelope;

/**
 * A file that has been read and checked, and is not stored yet.
 *
 * @param mapping the template behind each field
 */
public record LayerImport(Layer layer, String format, String crs, Map<String, String> mapping, Warnings warnings) {
    private static final Pattern LAYER_NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}");

    /**
     * Where a file is going.
     *
     * @param live the layers that are live now, this one's included
     * @param heap the bytes that the import may take
     */
    public record Target(String layer, int version, String user, List<Layer> live, long heap) {}

    public static void requireName(String layer) throws ImportException {
        if (!LAYER_NAME.matcher(layer).matches()) {
            throw new ImportException(
                    "a layer's name is up to 64 letters, digits, '.', '_' and '-', and begins with a letter or digit");
        }
    }

    /** A zip is unpacked into the file's directory. */
    public static LayerImport read(Path file, Options options, Target target, Progress progress)
            throws ImportException, IOException {
        requireName(target.layer());
        try {
            Fields fields = new Fields(options);
            Dataset dataset = Dataset.open(file, options.forDataset(Heap.maxVerticesOfFeature(target.heap())));
            Placement placement = Placement.of(dataset, options);
            Warnings warnings = new Warnings();
            Instant now = Instant.now().truncatedTo(ChronoUnit.MICROS);
            LayerReader reader = new LayerReader(target.layer(), now, fields, placement, warnings, target.heap());
            reader.read(dataset, progress);
            placement.check(target.live().stream().map(LayerImport::extent).toList(), warnings);
            warnIfMoved(placement.extent(), target, warnings);
            new CoverageCheck(warnings, Overlays.BUDGET, progress).check(reader.boundaries());
            Layer layer = new Layer(
                    target.layer(), target.version(), now, target.user(), reader.boundaries(), reader.addresses());
            StrayCheck.check(layer, warnings);
            String crs = placement.extent().isNull() ? "" : placement.crsName().orElse("");
            return new LayerImport(layer, dataset.format(), crs, fields.used(), warnings);
        } catch (GisException e) {
            throw new ImportException(String.valueOf(e.getMessage()));
        }
    }

    private static void warnIfMoved(Envelope extent, Target target, Warnings warnings) {
        if (!extent.isNull()
                && target.live().stream()
                        .filter(layer -> layer.name().equals(target.layer()))
                        .map(LayerImport::extent)
                        .anyMatch(before -> !before.isNull() && before.distance(extent) > 1)) {
            warnings.add(
                    Kind.CRS,
                    "the file lies far from the layer's live version; check its coordinate system. Its middle is",
                    extent.centre());
        }
    }

    /** Null as JTS has it, if the layer is only civic. */
    public static Envelope extent(Layer layer) {
        Envelope extent = new Envelope();
        layer.boundaries()
                .forEach(boundary -> extent.expandToInclude(boundary.geometry().getEnvelopeInternal()));
        layer.addresses()
                .forEach(point -> extent.expandToInclude(
                        point.position().lon(), point.position().lat()));
        return extent;
    }
}
