package org.beacon112.ejb.esrp.policy;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonException;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import jakarta.json.spi.JsonProvider;
import jakarta.json.stream.JsonParser;
import jakarta.json.stream.JsonParser.Event;
import jakarta.json.stream.JsonParsingException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.HashSet;
import java.util.Set;
import org.beacon112.gis.SavedText;

/** JSON as people write and save it. A name that is given twice is refused, since one of the two would be lost. */
public final class JsonText {
    /** Looking it up takes far longer than using it. */
    public static final JsonProvider PROVIDER = JsonProvider.provider();

    private static final int MAX_BYTES = 2 * 1024 * 1024;
    private static final int MAX_DEPTH = 40;

    /** @param guessed whether bytes that are no Unicode were taken as Windows-1252 */
    public record Document(String text, boolean guessed) {}

    private JsonText() {}

    /** In whichever encoding an editor chose. */
    public static Document read(InputStream file) throws IOException {
        byte[] bytes = file.readNBytes(MAX_BYTES + 1);
        if (bytes.length > MAX_BYTES) {
            throw new PolicyException(PolicyException.Reason.TOO_LARGE, "The document is larger than 2 MiB.");
        }
        StringWriter text = new StringWriter();
        try (SavedText saved = new SavedText(new ByteArrayInputStream(bytes), null)) {
            saved.transferTo(text);
            return new Document(text.toString(), saved.guessed());
        }
    }

    public static JsonField parse(String text) {
        if (text.isBlank()) {
            throw malformed("The document is empty.");
        }
        try (JsonParser parser = PROVIDER.createParser(new StringReader(text))) {
            JsonValue value = value(parser, parser.next(), 0);
            if (parser.hasNext()) {
                throw malformed("Something follows the document, in line " + line(parser) + ".");
            }
            return new JsonField("", value);
        } catch (JsonParsingException e) {
            throw malformed(
                    "The document is not JSON " + where(text, e.getLocation().getLineNumber()));
        } catch (JsonException | NumberFormatException | UnsupportedOperationException e) {
            throw malformed("The document is not JSON: " + e.getMessage());
        }
    }

    private static JsonValue value(JsonParser parser, Event event, int depth) {
        if (depth > MAX_DEPTH) {
            throw malformed("The document is nested more than " + MAX_DEPTH + " deep, in line " + line(parser) + ".");
        }
        if (event == Event.START_ARRAY) {
            JsonArrayBuilder array = PROVIDER.createArrayBuilder();
            for (Event next = parser.next(); next != Event.END_ARRAY; next = parser.next()) {
                array.add(value(parser, next, depth + 1));
            }
            return array.build();
        }
        if (event == Event.START_OBJECT) {
            JsonObjectBuilder object = PROVIDER.createObjectBuilder();
            Set<String> names = new HashSet<>();
            while (parser.next() != Event.END_OBJECT) {
                String name = parser.getString();
                if (!names.add(name)) {
                    throw malformed(JsonField.quote(name) + " is given a second time in line " + line(parser) + ".");
                }
                object.add(name, value(parser, parser.next(), depth + 1));
            }
            return object.build();
        }
        return parser.getValue();
    }

    private static String where(String text, long number) {
        return text.lines()
                .skip(Math.max(0, number - 1))
                .findFirst()
                .filter(line -> number > 0)
                .map(line -> "at or just before line " + number + ": " + JsonField.quote(line.strip())
                        + ". JSON has straight double quotes, commas only between items, and no comments.")
                .orElse("at its end: a bracket or quote is not closed.");
    }

    private static long line(JsonParser parser) {
        return parser.getLocation().getLineNumber();
    }

    private static PolicyException malformed(String message) {
        return new PolicyException(PolicyException.Reason.MALFORMED, message);
    }
}
