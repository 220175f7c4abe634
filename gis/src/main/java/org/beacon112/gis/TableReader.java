package org.beacon112.gis;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads a table as spreadsheets save it: with any usual separator, and with titles or comments above its header. */
final class TableReader implements Dataset {
    /** The comma is last and so loses a tie: it may also be the decimal mark. */
    private static final List<Character> SEPARATORS = List.of('\t', ';', '|', ',');

    private static final int SAMPLE_ROWS = 60;
    private static final int MAX_FIELD_BUFFER = 1 << 20;

    private record Row(long line, List<String> cells) {
        Row(CsvRecord record) {
            this(
                    record.getStartingLineNumber(),
                    record.getFields().stream().map(Feature::tidy).toList());
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        boolean hasNumbers() {
            return cells.stream().anyMatch(cell -> cell.matches("[\\d.,]+"));
        }

        boolean isComment() {
            return cells.get(0).startsWith("#");
        }
    }

    private final Path file;
    private final Options options;
    private final char separator;
    private final Row header;

    private TableReader(Path file, Options options, char separator, Row header) {
        this.file = file;
        this.options = options;
        this.separator = separator;
        this.header = header;
    }

    /** The separator is the one that gives most rows the same width. */
    static TableReader open(Path file, String sample, Options options) throws GisException {
        char separator = ',';
        List<Row> rows = List.of();
        for (char candidate : SEPARATORS) {
            List<Row> split = sample(sample, candidate);
            if (agreement(split) > agreement(rows)) {
                separator = candidate;
                rows = split;
            }
        }
        if (rows.isEmpty()) {
            throw new GisException("the file is not JSON, and no table with commas, semicolons or tabs between its"
                    + " columns. " + Formats.EXPORT);
        }
        return new TableReader(file, options, separator, header(rows));
    }

    /**
     * The first row that is as full as most. If that has numbers it is data, fuller than the header above it through
     * unquoted decimal commas or a column without a name.
     */
    private static Row header(List<Row> rows) {
        long usual = rows.stream().mapToLong(Row::filled).sorted().toArray()[rows.size() / 2];
        int first = rows.indexOf(
                rows.stream().filter(row -> row.filled() >= usual).findFirst().orElseThrow());
        if (!rows.get(first).hasNumbers()) {
            return rows.get(first);
        }
        // A line such as "Exported, 2026" may be as full as a narrow table's header.
        boolean title = first + 1 < rows.size()
                && rows.get(first + 1).filled() >= usual
                && !rows.get(first + 1).hasNumbers();
        return rows.get(title ? first + 1 : Math.max(first - 1, 0));
    }

    @Override
    public String format() {
        return "CSV";
    }

    @Override
    public Optional<String> crs() {
        return Optional.of("EPSG:4326");
    }

    @Override
    public List<String> read(Sink sink) throws IOException, GisException {
        double size = (double) Files.size(file);
        long line = header.line();
        try (SavedText text = new SavedText(Files.newInputStream(file), options.encoding())) {
            int number = 0;
            for (CsvRecord record : records(text, separator)) {
                Row row = new Row(record);
                line = row.line();
                if (line > header.line() && isData(row)) {
                    sink.accept(feature(++number, row), text.consumed() / size);
                }
            }
            return text.guessed() ? List.of(SavedText.GUESSED) : List.of();
        } catch (CsvParseException e) {
            throw new GisException("after line " + line + ": a row is too long, or a quotation mark is out of place."
                    + " Save the table again");
        }
    }

    private boolean isData(Row row) {
        return row.filled() > 0
                && !row.cells().equals(header.cells())
                && !(row.isComment()
                        && (row.filled() == 1
                                || row.cells().size() != header.cells().size()));
    }

    private Feature feature(int number, Row row) throws GisException {
        List<String> names = header.cells();
        List<String> cells = row.cells();
        String place = "line " + row.line();
        if (cells.stream().skip(names.size()).anyMatch(cell -> !cell.isEmpty())) {
            throw new GisException(place + ": it has " + cells.size() + " values, and the header in line "
                    + header.line() + " has " + names.size() + " columns. Put values that hold '" + separator
                    + "' in quotation marks");
        }
        if (cells.stream().anyMatch(cell -> cell.lines().skip(1).anyMatch(this::looksLikeRow))) {
            throw new GisException(place + ": a quotation mark is not closed. Close it, or remove it");
        }
        Map<String, String> properties = new LinkedHashMap<>();
        for (int i = 0; i < names.size(); i++) {
            if (!names.get(i).isEmpty()) {
                properties.putIfAbsent(names.get(i), i < cells.size() ? cells.get(i) : "");
            }
        }
        return new Feature(number, Feature.label(place, properties), properties, Shapes.polygons(List.of()), List.of());
    }

    private boolean looksLikeRow(String line) {
        return line.chars().filter(c -> c == separator).count() >= header.filled() - 1;
    }

    private static List<Row> sample(String text, char separator) {
        List<Row> rows = new ArrayList<>();
        try {
            records(new StringReader(text), separator).stream()
                    .map(Row::new)
                    .filter(row -> row.filled() > 1)
                    .limit(SAMPLE_ROWS)
                    .forEach(rows::add);
        } catch (CsvParseException e) {
            // Another separator is right, or else reading will name the line.
            return rows;
        }
        return rows;
    }

    private static long agreement(List<Row> rows) {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.cells().size(), Collectors.counting()))
                .values()
                .stream()
                .max(Long::compare)
                .orElse(0L);
    }

    private static CsvReader<CsvRecord> records(Reader text, char separator) {
        return CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(true)
                .maxBufferSize(MAX_FIELD_BUFFER)
                .ofCsvRecord(text);
    }
}
