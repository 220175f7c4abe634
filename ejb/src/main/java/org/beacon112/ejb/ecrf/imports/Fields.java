package org.beacon112.ejb.ecrf.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.gis.Feature;
import org.beacon112.gis.GisException;
import org.beacon112.protocol.location.CivicAddress;

/** The column mapping: each field of a boundary or address comes from the user's template, or from a usual column. */
final class Fields {
    /** Which columns are taken for civic elements without being named. */
    enum Guess {
        /** A polygon with a column {@code country} is not meant to serve that whole country. */
        PREFIXED,
        STANDARD_NAMES,
        USUAL_NAMES
    }

    private record Condition(String column, boolean equal, String value) {}

    private static final int MAX_ELEMENT_LENGTH = 200;
    private static final Pattern CONDITION = Pattern.compile("([^=]+?)\\s*(!?=)\\s*(.*)");
    /** A postcode that a spreadsheet has formatted as a number. */
    private static final Pattern GROUPED = Pattern.compile("\\d{1,2}[ ,.'’]\\d{3}");

    private static final Pattern NOT_IN_URI = Pattern.compile("[^\\w.~!$&'()*+,;=:@/?\\[\\]-]+");
    private static final Map<String, String> USUAL = Map.of(
            "lon", "lon longitude lng long längengrad laengengrad easting east e x",
            "lat", "lat latitude breitengrad northing north n y",
            "civic.A1", "state canton kanton kantonskürzel",
            "civic.A3", "city town locality ort ortschaft ortschaftsname localité",
            "civic.RD", "street road strasse strassenname rue",
            "civic.HNO", "housenumber hausnummer number numéro",
            "civic.PC", "postcode postalcode zip plz npa");

    private final Map<String, Template> templates = new LinkedHashMap<>();
    private final List<Condition> conditions = new ArrayList<>();
    private final Map<String, List<String>> candidates = new HashMap<>();
    private final Map<String, String> used = new LinkedHashMap<>();
    private final Columns columns = new Columns();
    private Guess guess = Guess.PREFIXED;

    Fields(Options options) throws ImportException {
        for (String field : Options.OF_MAPPING) {
            Optional<String> text = options.get(field);
            if (text.isPresent() && !field.equals("where") && !field.equals("axes")) {
                templates.put(field, Template.parse(text.get()));
            }
        }
        for (String text : options.all("where")) {
            Matcher parts = CONDITION.matcher(text);
            if (!parts.matches()) {
                throw new ImportException(
                        "the option 'where' is " + Texts.quote(text) + ". Write it as COLUMN=VALUE or COLUMN!=VALUE");
            }
            conditions.add(new Condition(parts.group(1), parts.group(2).equals("="), parts.group(3)));
        }
    }

    void guess(Guess guess) {
        this.guess = guess;
        candidates.clear();
    }

    /** Turns to a feature, and says whether the user wants it. */
    boolean next(Feature feature) {
        columns.next(feature);
        return conditions.stream()
                .allMatch(where -> columns.value(where.column()).equalsIgnoreCase(where.value()) == where.equal());
    }

    boolean has(String field) {
        return templates.containsKey(field) || usualColumn(field).isPresent();
    }

    /** Empty if it is blank or missing. */
    String optional(String field) {
        Template template = templates.get(field);
        if (template != null) {
            used.computeIfAbsent(field, key -> describe(template));
            return template.fill(columns, field.equals("uri") ? Fields::escape : UnaryOperator.identity());
        }
        Optional<String> column = usualColumn(field);
        column.ifPresent(name -> used.computeIfAbsent(field, key -> "{" + name + "}"));
        return column.map(columns::value).orElse("");
    }

    String required(Feature feature, String field, String example) throws GisException {
        String value = optional(field);
        Template template = templates.get(field);
        Optional<String> blank = template == null ? Optional.empty() : template.blankColumn(columns);
        if (value.isEmpty() || blank.isPresent()) {
            throw Texts.refusal(
                    feature,
                    "the property '" + blank.orElse(template == null ? field : template.text())
                            + "' is missing or empty (it has: " + columns.listOwn() + "). Add it, or give the option '"
                            + field + "' a value such as " + example);
        }
        return value;
    }

    Optional<CivicAddress> civic(Feature feature) throws GisException {
        Map<String, String> elements = new HashMap<>();
        for (String field : Options.CIVIC_FIELDS) {
            String value = optional(field);
            if (value.length() > MAX_ELEMENT_LENGTH) {
                throw Texts.refusal(feature, field + " is longer than " + MAX_ELEMENT_LENGTH + " characters");
            }
            if (!value.isEmpty() && !Texts.oneLine(value).isEmpty()) {
                // Addresses repeat each other's words, which are therefore shared.
                elements.put(
                        field.substring(Options.CIVIC.length()),
                        Texts.oneLine(value).intern());
            }
        }
        elements.computeIfPresent(
                "PC", (name, code) -> GROUPED.matcher(code).matches() ? code.replaceAll("\\D", "") : code);
        String country = elements.computeIfPresent(
                "country", (name, code) -> code.toUpperCase(Locale.ROOT).intern());
        if (country != null && !country.matches("[A-Z]{2}")) {
            throw Texts.refusal(
                    feature,
                    "the country " + Texts.quote(country) + " is no code of two letters. Write it like CH, or set it"
                            + " for all in the option 'civic.country'");
        }
        return elements.isEmpty() ? Optional.empty() : Optional.of(new CivicAddress(elements));
    }

    /** After the last feature: a column that none of them had is a mistake, not a blank. */
    void requireNamedColumns() throws GisException {
        // No register of addresses has one street or number for all; that is a misspelt column.
        Stream<String> bare = Stream.of("civic.RD", "civic.HNO")
                .map(templates::get)
                .filter(template -> guess == Guess.USUAL_NAMES
                        && template != null
                        && template.columns().isEmpty())
                .map(Template::text)
                .filter(text -> !text.isEmpty());
        Optional<String> missing = Stream.of(
                        conditions.stream().map(Condition::column),
                        templates.values().stream().flatMap(template -> template.columns().stream()),
                        bare)
                .flatMap(names -> names)
                .filter(column -> !columns.wasSeen(column))
                .findFirst();
        if (missing.isPresent()) {
            throw new GisException("no feature has the column " + Texts.quote(missing.get()) + " (there are: "
                    + columns.listSeen() + "). Correct the option that names it");
        }
    }

    String listColumns() {
        return columns.listOwn();
    }

    /** The template behind each field, as an option would give it. */
    Map<String, String> used() {
        return used;
    }

    private String describe(Template template) {
        return template.placeholders().isEmpty()
                ? columns.find(template.text()).map(name -> "{" + name + "}").orElse(template.text())
                : template.text();
    }

    private Optional<String> usualColumn(String field) {
        for (String name : candidates.computeIfAbsent(field, this::usualNames)) {
            if (columns.find(name).isPresent()) {
                return columns.find(name);
            }
        }
        return Optional.empty();
    }

    private List<String> usualNames(String field) {
        List<String> names = new ArrayList<>(List.of(field));
        if (field.startsWith(Options.CIVIC) && guess != Guess.PREFIXED) {
            names.add(field.substring(Options.CIVIC.length()));
        }
        if (USUAL.containsKey(field) && guess == Guess.USUAL_NAMES) {
            names.addAll(List.of(USUAL.get(field).split(" ", -1)));
        }
        // A Shapefile cuts names to ten characters.
        if (field.equals("serviceNumber")) {
            names.addAll(List.of("serviceNum", "service_nu"));
        }
        return names;
    }

    private static String escape(String value) {
        return NOT_IN_URI
                .matcher(value)
                .replaceAll(run -> URLEncoder.encode(run.group(), UTF_8).replace("+", "%20"));
    }
}
