package org.beacon112.ejb.ecrf.imports;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.beacon112.gis.Dataset;
import org.beacon112.gis.GisException;

/**
 * What a file holds, for choosing its mapping.
 *
 * @param crs empty if the file does not say
 */
public record Inspection(String format, String crs, int features, List<Column> columns) {
    private static final int MAX_COLUMNS = 500;
    private static final int EXAMPLES = 3;
    private static final int MAX_EXAMPLE_LENGTH = 200;

    /** @param examples its first different values */
    public record Column(String name, List<String> examples) {}

    public static Inspection of(Path file, Options options, long heap) throws ImportException, IOException {
        try {
            Dataset dataset = Dataset.open(file, options.forDataset(Heap.maxVerticesOfFeature(heap)));
            String crs = Placement.of(dataset, options).crsName().orElse("");
            Map<String, Column> columns = new LinkedHashMap<>();
            AtomicInteger count = new AtomicInteger();
            dataset.read((feature, done) -> {
                count.incrementAndGet();
                feature.properties().forEach((name, value) -> note(columns, name, value));
            });
            return new Inspection(dataset.format(), crs, count.get(), List.copyOf(columns.values()));
        } catch (GisException e) {
            throw new ImportException(String.valueOf(e.getMessage()));
        }
    }

    private static void note(Map<String, Column> columns, String name, String value) {
        if (columns.size() == MAX_COLUMNS && !columns.containsKey(name)) {
            return;
        }
        List<String> examples = columns.computeIfAbsent(name, key -> new Column(key, new ArrayList<>()))
                .examples();
        if (examples.size() < EXAMPLES
                && !value.isEmpty()
                && value.length() <= MAX_EXAMPLE_LENGTH
                && !examples.contains(value)) {
            examples.add(value);
        }
    }
}
