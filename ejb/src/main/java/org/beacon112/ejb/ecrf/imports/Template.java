package org.beacon112.ejb.ecrf.imports;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text with columns in braces: {@code sip:{id}@psap.example}, {@code {name|slug}}. Text without braces is the name of
 * a column if there is one, and otherwise stands for itself.
 */
record Template(String text, List<String> literals, List<Placeholder> placeholders) {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\{([^{}|]+)(?:\\|([^{}]*))?}");
    private static final Map<String, UnaryOperator<String>> FILTERS = Map.of(
            "", value -> value,
            "lower", value -> value.toLowerCase(Locale.ROOT),
            "upper", value -> value.toUpperCase(Locale.ROOT),
            "slug", Texts::slug);

    record Placeholder(String column, UnaryOperator<String> filter) {}

    static Template parse(String text) throws ImportException {
        List<String> literals = new ArrayList<>();
        List<Placeholder> placeholders = new ArrayList<>();
        int end = 0;
        for (Matcher found = PLACEHOLDER.matcher(text); found.find(); end = found.end()) {
            UnaryOperator<String> filter =
                    FILTERS.get(found.group(2) == null ? "" : found.group(2).strip());
            if (filter == null) {
                throw new ImportException("the template " + Texts.quote(text)
                        + " has an unknown filter. There are lower, upper and slug");
            }
            literals.add(text.substring(end, found.start()));
            placeholders.add(new Placeholder(found.group(1).strip(), filter));
        }
        literals.add(text.substring(end));
        if (literals.stream().anyMatch(literal -> literal.contains("{") || literal.contains("}"))) {
            throw new ImportException("the template " + Texts.quote(text)
                    + " has a brace too many or too few. Write it like sip:{id}@psap.example");
        }
        return new Template(text, literals, placeholders);
    }

    /** The first column that it needs and that is blank or missing. */
    Optional<String> blankColumn(Columns columns) {
        return columns().stream()
                .filter(column -> columns.value(column).isEmpty())
                .findFirst();
    }

    List<String> columns() {
        return placeholders.stream().map(Placeholder::column).toList();
    }

    /**
     * Empty if all its columns are.
     *
     * @param escape for values that are only a part of the result
     */
    String fill(Columns columns, UnaryOperator<String> escape) {
        if (placeholders.isEmpty()) {
            return columns.find(text).isPresent() ? columns.value(text) : text;
        }
        boolean whole = placeholders.size() == 1 && String.join("", literals).isEmpty();
        boolean blank = true;
        StringBuilder filled = new StringBuilder(literals.get(0));
        for (int i = 0; i < placeholders.size(); i++) {
            Placeholder placeholder = placeholders.get(i);
            String value = placeholder.filter().apply(columns.value(placeholder.column()));
            blank &= value.isEmpty();
            filled.append(whole ? value : escape.apply(value)).append(literals.get(i + 1));
        }
        return blank ? "" : filled.toString();
    }
}
