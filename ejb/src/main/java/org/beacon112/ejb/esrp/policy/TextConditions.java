package org.beacon112.ejb.esrp.policy;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the conditions on what a caller writes: headers, an alert's fields and languages. Letter case does not count. */
final class TextConditions {
    private static final String NONE = "";

    /** The check's samples of the preferred one. */
    private final Set<String> languages = new LinkedHashSet<>(List.of(NONE));

    Condition header(JsonField field, Mentions mentions) {
        String name = lower(field.only("name", "equals", "contains")
                .required("name")
                .matching("[\\w.!%*+`'~-]{1,100}", "a header's name"));
        mentions.headers.add(name);
        Function<Situation, List<String>> values = situation -> situation.header(name);
        String what = "the header " + name;
        List<Condition> parts = new ArrayList<>();
        parts.add(Subject.flag(
                what + " is present",
                what + " is absent",
                situation -> !values.apply(situation).isEmpty()));
        field.optional("equals").ifPresent(texts -> parts.add(equalsAny(what, values, texts)));
        field.optional("contains").ifPresent(texts -> parts.add(containsAny(what, values, texts)));
        return new Condition.All(List.copyOf(parts));
    }

    Condition cap(JsonField field) {
        if (!field.isObject()) {
            return field.flag() ? alert() : new Condition.Not(alert());
        }
        List<Condition> parts = new ArrayList<>(List.of(alert()));
        field.only(Facts.CAP_FIELDS.toArray(String[]::new))
                .members()
                .forEach((name, texts) -> parts.add(equalsAny(
                        "the alert's " + name,
                        situation -> situation.facts().cap().getOrDefault(name, List.of()),
                        texts)));
        return new Condition.All(List.copyOf(parts));
    }

    Condition language(JsonField field) {
        Optional<JsonField> object =
                Optional.of(field).filter(JsonField::isObject).map(it -> it.only("is", "in", "preferred"));
        List<String> tags = object.map(it -> it.required("is"))
                .orElse(field)
                .each(tag -> lower(tag.matching(Facts.LANGUAGE_TAG, "a language tag such as fr or de-CH")));
        List<String> sources = object.flatMap(it -> it.optional("in"))
                .map(in -> in.each(source -> source.oneOf(Facts.LANGUAGE_SOURCES)))
                .orElse(Facts.LANGUAGE_SOURCES);
        String where = sources.equals(Facts.LANGUAGE_SOURCES) ? "" : " in " + String.join(" or ", sources);
        Function<Situation, Stream<String>> offered = situation -> sources.stream()
                .flatMap(source -> situation.facts().languages().getOrDefault(source, List.of()).stream());
        if (object.flatMap(it -> it.optional("preferred")).map(JsonField::flag).orElse(false)) {
            languages.addAll(tags);
            return Subject.<String>of(
                            "preferred language" + where,
                            situation -> offered.apply(situation).findFirst().orElse(NONE),
                            tag -> "the preferred language" + where + " is " + (tag.isEmpty() ? "not stated" : tag),
                            () -> languages)
                    .is(first -> tags.stream().anyMatch(tag -> isOf(first, tag)));
        }
        return new Condition.Any(tags.stream()
                .map(tag -> Subject.flag(
                        "the language " + tag + " is named" + where,
                        "the language " + tag + " is not named" + where,
                        situation -> offered.apply(situation).anyMatch(one -> isOf(one, tag))))
                .toList());
    }

    private static Condition alert() {
        return Subject.flag(
                "it has a CAP alert",
                "it has no CAP alert",
                situation -> !situation.facts().cap().isEmpty());
    }

    private static Condition equalsAny(String what, Function<Situation, List<String>> values, JsonField texts) {
        return new Condition.Any(texts.each(field -> {
            String text = lower(field.line().strip());
            return Subject.flag(
                    what + " is \"" + text + '"',
                    what + " is not \"" + text + '"',
                    situation -> values.apply(situation).stream()
                            .anyMatch(value -> lower(value).equals(text)));
        }));
    }

    private static Condition containsAny(String what, Function<Situation, List<String>> values, JsonField texts) {
        return new Condition.Any(texts.each(field -> {
            String text = lower(field.line());
            return Subject.flag(
                    what + " contains \"" + text + '"',
                    what + " does not contain \"" + text + '"',
                    situation -> values.apply(situation).stream()
                            .anyMatch(value -> lower(value).contains(text)));
        }));
    }

    /** RFC 4647, 3.3.1. */
    private static boolean isOf(String tag, String range) {
        return tag.equals(range) || tag.startsWith(range + "-");
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
