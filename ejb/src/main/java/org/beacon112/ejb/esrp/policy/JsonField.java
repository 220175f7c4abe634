package org.beacon112.ejb.esrp.policy;

import jakarta.json.JsonArray;
import jakarta.json.JsonNumber;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A JSON value that knows where it stands, so that each refusal can say where, and what would be right. */
public record JsonField(String path, JsonValue value) {
    private static final int MAX_QUOTED = 80;

    public static String quote(String text) {
        String line = text.replaceAll("\\p{Cc}", " ");
        return '"' + (line.length() > MAX_QUOTED ? line.substring(0, MAX_QUOTED) + "…" : line) + '"';
    }

    /** @param fault continues a sentence that begins with the path */
    public PolicyException refused(String fault) {
        return new PolicyException(
                PolicyException.Reason.MALFORMED, (path.isEmpty() ? "The document" : path) + " " + fault + ".");
    }

    /** In the document's order. */
    public Map<String, JsonField> members() {
        if (!(value instanceof JsonObject object)) {
            throw wrong("an object");
        }
        Map<String, JsonField> members = new LinkedHashMap<>();
        object.forEach((name, member) -> members.put(name, member(name, member)));
        return members;
    }

    /** Refuses other members: a misspelt condition that is ignored would make its rule fire for everyone. */
    public JsonField only(String... names) {
        for (String name : members().keySet()) {
            if (!Arrays.asList(names).contains(name)) {
                throw refused("has " + quote(name) + ", which is not one of " + String.join(", ", names));
            }
        }
        return this;
    }

    public Optional<JsonField> optional(String name) {
        if (!(value instanceof JsonObject object)) {
            throw wrong("an object");
        }
        return Optional.ofNullable(object.get(name)).map(member -> member(name, member));
    }

    public JsonField required(String name) {
        return optional(name).orElseThrow(() -> refused("lacks " + quote(name)));
    }

    /** The members of an object that may be left out. */
    public Map<String, JsonField> membersOf(String name) {
        return optional(name).map(JsonField::members).orElse(Map.of());
    }

    public List<JsonField> items() {
        if (!(value instanceof JsonArray array)) {
            throw wrong("a list");
        }
        return IntStream.range(0, array.size())
                .mapToObj(i -> new JsonField(path + "[" + i + "]", array.get(i)))
                .toList();
    }

    /** One value stands for a list of one. */
    public List<JsonField> noneOrMore() {
        return value instanceof JsonArray ? items() : List.of(this);
    }

    public List<JsonField> oneOrMore() {
        if (noneOrMore().isEmpty()) {
            throw refused("is an empty list");
        }
        return noneOrMore();
    }

    /** Reads {@link #oneOrMore}. */
    public <T> List<T> each(Function<JsonField, T> reader) {
        return oneOrMore().stream().map(reader).toList();
    }

    public boolean isObject() {
        return value instanceof JsonObject;
    }

    public String text() {
        if (!(value instanceof JsonString text)) {
            throw wrong("text in quotes");
        }
        return text.getString();
    }

    public String matching(String regex, String expected) {
        if (!(value instanceof JsonString) || !text().matches(regex)) {
            throw wrong(expected);
        }
        return text();
    }

    public String line() {
        return matching("\\P{Cc}{1,200}", "one line of up to 200 characters");
    }

    public String oneOf(Collection<String> allowed) {
        if (!(value instanceof JsonString) || !allowed.contains(text())) {
            throw wrong(
                    allowed.isEmpty()
                            ? "a name that is declared, and none is"
                            : "one of " + String.join(", ", allowed));
        }
        return text();
    }

    public <T> T parsed(Function<String, T> parser, String expected) {
        try {
            return parser.apply(matching("(?s).*", expected));
        } catch (IllegalArgumentException | DateTimeException e) {
            throw wrong(expected);
        }
    }

    public boolean flag() {
        if (!value.equals(JsonValue.TRUE) && !value.equals(JsonValue.FALSE)) {
            throw wrong("true or false");
        }
        return value.equals(JsonValue.TRUE);
    }

    public int whole(int least, int most) {
        if (!(value instanceof JsonNumber number)
                || !(number.doubleValue() >= least && number.doubleValue() <= most)
                || number.bigDecimalValue().compareTo(BigDecimal.valueOf((int) number.doubleValue())) != 0) {
            throw wrong("a whole number from " + least + " to " + most);
        }
        return (int) number.doubleValue();
    }

    public double number(int least, int most) {
        if (!(value instanceof JsonNumber number) || !(number.doubleValue() >= least && number.doubleValue() <= most)) {
            throw wrong("a number from " + least + " to " + most);
        }
        return number.doubleValue();
    }

    /** A member's name, to be checked like a value. */
    public JsonField name(String name) {
        return new JsonField("A name in " + path, JsonText.PROVIDER.createValue(name));
    }

    private JsonField member(String name, JsonValue member) {
        String shown = name.matches("[\\w$-]{1,80}") ? name : quote(name);
        return new JsonField(path.isEmpty() ? shown : path + "." + shown, member);
    }

    private PolicyException wrong(String expected) {
        String shown =
                switch (value.getValueType()) {
                    case OBJECT -> "an object";
                    case ARRAY -> "a list";
                    case STRING -> quote(((JsonString) value).getString());
                    default -> value.toString();
                };
        return refused("is " + shown + ", but must be " + expected);
    }
}
