package org.beacon112.gis;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** All that a file gives. */
record Read(String format, Optional<String> crs, List<Feature> features, List<String> remarks) {
    static Read of(byte[] file) throws IOException, GisException {
        return of(file, new Dataset.Options(null, null, 100));
    }

    static Read of(byte[] file, Dataset.Options options) throws IOException, GisException {
        Path directory = Files.createTempDirectory("gis");
        try {
            Dataset dataset = Dataset.open(Files.write(directory.resolve("upload"), file), options);
            List<Feature> features = new ArrayList<>();
            List<String> remarks = dataset.read((feature, done) -> features.add(feature));
            return new Read(dataset.format(), dataset.crs(), features, remarks);
        } finally {
            try (Stream<Path> files = Files.list(directory)) {
                for (Path each : files.toList()) {
                    Files.delete(each);
                }
            }
            Files.delete(directory);
        }
    }

    List<String> geometries() {
        return features.stream().map(feature -> feature.geometry().toText()).toList();
    }
}
