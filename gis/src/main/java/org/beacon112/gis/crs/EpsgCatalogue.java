package org.beacon112.gis.crs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The EPSG systems that come with Proj4J. Each of its two files is read when first needed. */
final class EpsgCatalogue {
    /** @param parameters as PROJ writes them: {@code +proj=utm +zone=32 …} */
    record Entry(int code, String name, String parameters) {}

    private static final class Entries {
        static final Map<Integer, Entry> BY_CODE = readEntries();
    }

    private static final class Definitions {
        static final Map<Integer, Definition> BY_CODE = readDefinitions();
    }

    private EpsgCatalogue() {}

    static Optional<Entry> byCode(String code) {
        return code.matches("\\d{1,9}")
                ? Optional.ofNullable(Entries.BY_CODE.get(Integer.valueOf(code)))
                : Optional.empty();
    }

    /** The systems with these numbers, and if any has this datum then only those. Current ones that have x east come first. */
    static List<Entry> like(Definition wanted) {
        List<Map.Entry<Integer, Definition>> alike = Definitions.BY_CODE.entrySet().stream()
                .filter(known -> Entries.BY_CODE.containsKey(known.getKey()))
                .filter(known -> known.getValue().hasNumbersOf(wanted))
                .toList();
        boolean named = alike.stream().anyMatch(known -> known.getValue().hasDatumOf(wanted));
        return alike.stream()
                .filter(known -> !named || known.getValue().hasDatumOf(wanted))
                .map(known -> requireNonNull(Entries.BY_CODE.get(known.getKey())))
                .sorted(Comparator.comparing((Entry entry) -> entry.name().matches(".*(deprecated|N-E).*"))
                        .thenComparing(Entry::code))
                .toList();
    }

    static boolean hasDatum(Entry entry, Definition wanted) {
        return requireNonNull(Definitions.BY_CODE.get(entry.code())).hasDatumOf(wanted);
    }

    /** Lines of {@code # name}, each followed by {@code <code> parameters <>}. */
    private static Map<Integer, Entry> readEntries() {
        Map<Integer, Entry> entries = new HashMap<>();
        String name = "";
        for (String line : lines("proj4/nad/epsg")) {
            if (line.startsWith("<")) {
                int end = line.indexOf('>');
                int code = Integer.parseInt(line.substring(1, end));
                entries.put(
                        code,
                        new Entry(
                                code,
                                name,
                                line.substring(end + 1).replace("<>", "").strip()));
            } else if (line.startsWith("#")) {
                name = line.substring(1).strip();
            }
        }
        return entries;
    }

    /** Lines of {@code code=WKT}. */
    private static Map<Integer, Definition> readDefinitions() {
        Map<Integer, Definition> definitions = new HashMap<>();
        for (String line : lines("proj4/wkt/epsg.properties")) {
            String[] pair = line.split("=", 2);
            if (line.matches("\\d{1,9}=(PROJCS|GEOGCS).*")) {
                Wkt.parse(pair[1]).ifPresent(wkt -> definitions.put(Integer.valueOf(pair[0]), Definition.of(wkt)));
            }
        }
        return definitions;
    }

    private static List<String> lines(String resource) {
        try (BufferedReader reader = new BufferedReader(new InputStreamReader(
                requireNonNull(EpsgCatalogue.class.getClassLoader().getResourceAsStream(resource), resource),
                ISO_8859_1))) {
            return reader.lines().toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
