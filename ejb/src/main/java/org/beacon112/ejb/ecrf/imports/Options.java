package org.beacon112.ejb.ecrf.imports;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.gis.Dataset;
import org.beacon112.protocol.location.CivicAddress;

/** The options of a request. One that is unknown is refused: a misspelt {@code dryRun} must not go live. */
public final class Options {
    static final String CIVIC = "civic.";

    static final List<String> CIVIC_FIELDS =
            CivicAddress.NAMES.stream().map(element -> CIVIC + element).toList();

    /** How a file is decoded. */
    public static final List<String> OF_FILE = List.of("table", "encoding", "crs");

    /** How a file becomes a layer. */
    public static final List<String> OF_MAPPING = Stream.concat(
                    Stream.of("axes", "where", "service", "uri", "name", "serviceNumber", "lon", "lat"),
                    CIVIC_FIELDS.stream())
            .toList();

    private static final int MAX_LENGTH = 1000;

    private final Map<String, List<String>> values = new LinkedHashMap<>();

    private Options() {}

    /** Names match in any letter case. Only {@code where} may be repeated. */
    public static Options of(Map<String, List<String>> given, List<String> known) throws ImportException {
        Options options = new Options();
        for (Map.Entry<String, List<String>> option : given.entrySet()) {
            String name = known.stream()
                    .filter(option.getKey()::equalsIgnoreCase)
                    .findFirst()
                    .orElseThrow(() -> unknown(option.getKey(), known));
            List<String> all = options.values.computeIfAbsent(name, key -> new ArrayList<>());
            option.getValue().forEach(value -> all.add(value.strip()));
            if (all.size() > 1 && !name.equals("where")) {
                throw new ImportException("the option '" + name + "' is given twice. Give it once");
            }
            if (all.stream().anyMatch(value -> value.length() > MAX_LENGTH)) {
                throw new ImportException("the option '" + name + "' is longer than " + MAX_LENGTH + " characters");
            }
        }
        return options;
    }

    public Optional<String> get(String name) {
        return all(name).stream().findFirst();
    }

    /** True also where it is given without a value. */
    public boolean flag(String name) throws ImportException {
        return choice(name, "", "true", "false")
                .filter(value -> !value.equals("false"))
                .isPresent();
    }

    List<String> all(String name) {
        return values.getOrDefault(name, List.of());
    }

    Optional<String> choice(String name, String... allowed) throws ImportException {
        Optional<String> value = get(name).map(text -> text.toLowerCase(Locale.ROOT));
        if (value.isPresent() && !List.of(allowed).contains(value.get())) {
            throw new ImportException("the option '" + name + "' is " + Texts.quote(value.get()) + ". Give "
                    + allowed[allowed.length - 2] + " or " + allowed[allowed.length - 1]);
        }
        return value;
    }

    Dataset.Options forDataset(long maxVertices) throws ImportException {
        try {
            return new Dataset.Options(
                    get("table").orElse(null),
                    get("encoding").map(Charset::forName).orElse(null),
                    maxVertices);
        } catch (IllegalArgumentException e) {
            throw new ImportException(
                    "the encoding " + Texts.quote(get("encoding").orElseThrow())
                            + " is not known. Name it like UTF-8, windows-1250 or ISO-8859-7");
        }
    }

    private static ImportException unknown(String name, List<String> known) {
        return new ImportException("there is no option " + Texts.quote(name)
                + (known.isEmpty() ? " here" : ". There are: " + String.join(", ", known)));
    }
}
