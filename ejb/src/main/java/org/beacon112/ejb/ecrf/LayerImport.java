package org.beacon112.ejb.ecrf;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.beacon112.ejb.ecrf.ImportReport.Kind;
import org.beacon112.protocol.geojson.Feature;
import org.beacon112.protocol.geojson.GeoJsonException;
import org.beacon112.protocol.geojson.GeoJsonReader;

/** A file that has been read and checked, and is not live yet. */
record LayerImport(Layer layer, ImportReport report) {
    private static final Pattern LAYER_NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{N}._-]{0,63}");
    private static final Duration COVERAGE_BUDGET = Duration.ofSeconds(10);
    /** The heap that a vertex may need while it is checked, indexed and stored, with room left for calls. */
    private static final int HEAP_BYTES_PER_VERTEX = 400;

    static LayerImport read(String name, int version, InputStream geoJson, String user)
            throws ImportException, IOException {
        if (!LAYER_NAME.matcher(name).matches()) {
            throw new ImportException(
                    "a layer's name is up to 64 letters, digits, '.', '_' and '-', and begins with a letter or digit");
        }
        GeoJsonReader.Contents contents = contents(geoJson);
        if (contents.features().isEmpty()) {
            throw new ImportException("the file has no features. To remove a layer, delete it");
        }
        Warnings warnings = new Warnings();
        contents.remarks().forEach(remark -> warnings.add(Kind.ENCODING, remark));
        Instant now = Instant.now().truncatedTo(ChronoUnit.MICROS);
        FeatureMapper mapper = new FeatureMapper(name, now, warnings);
        List<Boundary> boundaries = new ArrayList<>();
        for (Feature feature : contents.features()) {
            boundaries.add(mapper.toBoundary(feature));
        }
        new CoverageCheck(warnings, COVERAGE_BUDGET).check(boundaries);
        Layer layer = new Layer(name, version, now, user, List.copyOf(boundaries));
        return new LayerImport(layer, new ImportReport(layer.summary(), warnings.toList()));
    }

    private static GeoJsonReader.Contents contents(InputStream geoJson) throws ImportException, IOException {
        LimitedInput limited = new LimitedInput(geoJson, BoundaryLayers.MAX_BYTES);
        try {
            return GeoJsonReader.read(limited, Runtime.getRuntime().maxMemory() / HEAP_BYTES_PER_VERTEX);
        } catch (GeoJsonException e) {
            throw new ImportException(String.valueOf(e.getMessage()));
        } catch (LimitedInput.LimitPassed e) {
            throw ImportException.tooLarge();
        }
    }
}
