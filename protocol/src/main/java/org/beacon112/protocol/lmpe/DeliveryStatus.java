package org.beacon112.protocol.lmpe;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.json.JsonArrayBuilder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.beacon112.protocol.mime.Part;
import org.jspecify.annotations.Nullable;

/**
 * How far a message has come (TS 103 698, 6.2.9 and A.5). Each status implies those before it.
 */
public enum DeliveryStatus {
    SENT,
    DELIVERED,
    READ;

    public static final String CONTENT_TYPE = "application/json; profile=\"https://forge.etsi.org/rep/etel/ts-103-698"
            + "/json-schema/blob/v1.1.1/msgdelstatus.json\"";

    /** Whether the part says that it is a list of statuses, under either of the standard's two profile URLs. */
    public static boolean isDeclared(Part part) {
        return part.mediaType().equals("application/json")
                && part.typeParameter("profile").orElse("").contains("msgdelstatus");
    }

    /** The furthest status of each Message Identifier. */
    public static Map<Integer, DeliveryStatus> read(Part part) throws BadJsonException {
        Map<Integer, DeliveryStatus> statuses = new TreeMap<>();
        List<JsonFields> entries = JsonFields.parse(part.text()).objects("status");
        if (entries.isEmpty()) {
            throw new BadJsonException("status is missing or empty");
        }
        for (JsonFields entry : entries) {
            statuses.merge(
                    entry.number("msgId"), entry.constant("status", DeliveryStatus.class), DeliveryStatus::furthest);
        }
        return statuses;
    }

    public static Part write(Map<Integer, DeliveryStatus> statuses) {
        JsonArrayBuilder entries = JsonFields.JSON.createArrayBuilder();
        statuses.forEach((id, status) -> entries.add(JsonFields.JSON
                .createObjectBuilder()
                .add("msgId", id)
                .add("status", status.name().toLowerCase(Locale.ROOT))));
        return Part.of(
                CONTENT_TYPE,
                JsonFields.JSON
                        .createObjectBuilder()
                        .add("status", entries)
                        .build()
                        .toString()
                        .getBytes(UTF_8));
    }

    public DeliveryStatus furthest(@Nullable DeliveryStatus other) {
        return other == null || compareTo(other) >= 0 ? this : other;
    }
}
