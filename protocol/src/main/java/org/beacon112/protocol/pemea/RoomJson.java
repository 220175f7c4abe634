package org.beacon112.protocol.pemea;

import static java.util.Objects.requireNonNullElse;

import jakarta.json.JsonArrayBuilder;
import jakarta.json.JsonObject;
import jakarta.json.JsonObjectBuilder;
import jakarta.json.JsonValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.JsonFields;
import org.beacon112.protocol.lmpe.Wording;

/**
 * The messages of a room as JSON. The layout is provisional: it has not been checked against annex A of TS 103 756.
 * It is known to this class and to {@code pemea/room.schema.json} alone.
 *
 * @param room what the messages that are written say in {@code room}
 */
public record RoomJson(String room) {
    public static final int MAX_TEXT = 50_000;
    public static final int MAX_LANGUAGES = 10;

    private static final int MAX_NAME = 100;
    private static final String UNDETERMINED = "und";
    private static final Pattern UNPRINTABLE = Pattern.compile("[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069]");

    public enum Reason {
        DUPLICATE_NAME("duplicateName"),
        BAD_MESSAGE("badMessage");

        private final String code;

        Reason(String code) {
            this.code = code;
        }
    }

    /** One line of a USER_LIST. */
    public record Listed(Participant user, List<String> languages, boolean online) {
        public String status() {
            return online ? "ONLINE" : "OFFLINE";
        }
    }

    /** A message of the history, as it was sent. */
    public record Sent(String id, long timestamp, String json) {
        public static Sent read(String json) throws BadJsonException {
            JsonFields fields = JsonFields.parse(json);
            return new Sent(
                    fields.text("id"),
                    fields.optionalNumber("timestamp").orElse(0.0).longValue(),
                    json);
        }
    }

    public static RoomMessage read(String frame) throws BadJsonException {
        JsonFields fields = JsonFields.parse(frame);
        return switch (fields.text("type")) {
            case "JOIN" -> join(fields);
            case "TEXT_MESSAGE" -> new RoomMessage.Text(wording(fields.object("message")), null);
            case "REPLY" -> new RoomMessage.Text(wording(fields.object("message")), fields.text("reference"));
            case "TRANSLATION" -> translations(fields);
            default -> throw new BadJsonException("type is none of JOIN, TEXT_MESSAGE, REPLY and TRANSLATION");
        };
    }

    /** What a person wrote in a message that cannot be taken, if that can be told. */
    public static Optional<String> salvage(String frame) {
        try {
            JsonObject object = JsonFields.parse(frame).object();
            JsonValue message = object.containsKey("message") ? object.get("message") : object;
            JsonValue text = message instanceof JsonObject inner ? inner.get("text") : message;
            return text instanceof jakarta.json.JsonString string
                    ? Optional.of(string.getString()).filter(words -> !words.isBlank())
                    : Optional.empty();
        } catch (BadJsonException e) {
            return Optional.empty();
        }
    }

    public Sent text(String id, Participant user, RoomMessage.Text text, long timestamp) {
        JsonObjectBuilder json = start(text.reference() == null ? "TEXT_MESSAGE" : "REPLY", timestamp)
                .add("message", json(text.message()));
        if (text.reference() != null) {
            json.add("reference", text.reference());
        }
        return sent(json, id, user, timestamp);
    }

    public Sent translation(String id, Participant user, RoomMessage.Translations translations, long timestamp) {
        JsonArrayBuilder list = JsonFields.JSON.createArrayBuilder();
        translations.translations().forEach(wording -> list.add(json(wording)));
        return sent(
                start("TRANSLATION", timestamp)
                        .add("reference", translations.reference())
                        .add("translations", list),
                id,
                user,
                timestamp);
    }

    public String userList(List<Listed> users, long timestamp) {
        JsonArrayBuilder list = JsonFields.JSON.createArrayBuilder();
        users.forEach(listed -> list.add(object().add("user", json(listed.user()))
                .add("languages", JsonFields.JSON.createArrayBuilder(listed.languages()))
                .add("status", listed.status())));
        return start("USER_LIST", timestamp).add("users", list).build().toString();
    }

    public String error(Reason reason, String why, long timestamp) {
        return start("ERROR", timestamp)
                .add("reasonCode", reason.code)
                .add("reason", why)
                .build()
                .toString();
    }

    private static RoomMessage join(JsonFields fields) throws BadJsonException {
        JsonFields user = fields.object("user");
        String name = user.text("name").strip();
        if (name.length() > MAX_NAME || UNPRINTABLE.matcher(name).find()) {
            throw new BadJsonException("name must be one line of at most " + MAX_NAME + " characters");
        }
        List<String> languages = fields.texts("languages").stream()
                .filter(Wording::isLanguage)
                .distinct()
                .limit(MAX_LANGUAGES)
                .toList();
        return new RoomMessage.Join(
                new Participant(name, user.constant("role", Participant.Role.class)),
                languages,
                fields.optionalNumber("since").orElse(0.0).longValue());
    }

    private static RoomMessage translations(JsonFields fields) throws BadJsonException {
        List<Wording> wordings = new ArrayList<>();
        for (JsonFields translation : fields.objects("translations")) {
            wordings.add(wording(translation));
        }
        if (wordings.isEmpty() || wordings.size() > MAX_LANGUAGES) {
            throw new BadJsonException("translations must hold 1 to " + MAX_LANGUAGES + " messages");
        }
        return new RoomMessage.Translations(fields.text("reference"), wordings);
    }

    /** A missing or malformed language costs no text. */
    private static Wording wording(JsonFields message) throws BadJsonException {
        String text = message.text("text");
        if (text.length() > MAX_TEXT) {
            throw new BadJsonException("text is longer than " + MAX_TEXT + " characters");
        }
        String language = message.object().getString("language", UNDETERMINED);
        return new Wording(language.equals(UNDETERMINED) ? null : language, text);
    }

    private JsonObjectBuilder start(String type, long timestamp) {
        return object().add("type", type).add("room", room).add("timestamp", timestamp);
    }

    private static Sent sent(JsonObjectBuilder json, String id, Participant user, long timestamp) {
        return new Sent(
                id,
                timestamp,
                json.add("id", id).add("user", json(user)).build().toString());
    }

    private static JsonObjectBuilder json(Participant user) {
        return object().add("name", user.name()).add("role", user.role().name());
    }

    private static JsonObjectBuilder json(Wording wording) {
        return object().add("language", requireNonNullElse(wording.language(), UNDETERMINED))
                .add("text", wording.text());
    }

    private static JsonObjectBuilder object() {
        return JsonFields.JSON.createObjectBuilder();
    }
}
