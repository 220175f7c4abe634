package org.beacon112.ejb.ecrf.imports;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.Layer;

/** Imports apart from any node, with options written as {@code name=value}. */
public final class TestImports {
    private static final long HEAP = 1L << 31;

    private TestImports() {}

    public static LayerImport read(String layer, String text, String... options) throws ImportException, IOException {
        return into(new LayerImport.Target(layer, 1, "admin", List.of(), HEAP), text, options);
    }

    public static LayerImport read(Path file, String... options) throws ImportException, IOException {
        return read(new LayerImport.Target("x", 1, "admin", List.of(), HEAP), file, options);
    }

    static LayerImport beside(List<Layer> live, String text, String... options) throws ImportException, IOException {
        return into(new LayerImport.Target("x", 1, "admin", live, HEAP), text, options);
    }

    static LayerImport into(LayerImport.Target target, String text, String... options)
            throws ImportException, IOException {
        Path file = Files.writeString(Files.createTempFile("import", null), text);
        try {
            return read(target, file, options);
        } finally {
            Files.delete(file);
        }
    }

    private static LayerImport read(LayerImport.Target target, Path file, String... options)
            throws ImportException, IOException {
        Options parsed = Options.of(
                Arrays.stream(options)
                        .map(option -> option.split("=", 2))
                        .collect(Collectors.groupingBy(
                                pair -> pair[0], Collectors.mapping(pair -> pair[1], Collectors.toList()))),
                Stream.concat(Options.OF_FILE.stream(), Options.OF_MAPPING.stream())
                        .toList());
        return LayerImport.read(file, parsed, target, Progress.NONE);
    }
}
