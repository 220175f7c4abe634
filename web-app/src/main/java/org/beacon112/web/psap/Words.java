package org.beacon112.web.psap;

import jakarta.json.JsonArray;
import jakarta.json.JsonString;
import jakarta.json.JsonValue;
import java.util.List;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Problem;

/** Reads a JSON array of short strings. */
final class Words {
    private Words() {}

    /** Empty if the member is absent. */
    static List<String> of(JsonBody json, String name, int most) {
        if (!(json.object().getOrDefault(name, JsonValue.EMPTY_JSON_ARRAY) instanceof JsonArray array)
                || array.size() > most
                || !array.stream().allMatch(JsonString.class::isInstance)) {
            throw new Problem(400, "\"" + name + "\" must be an array of at most " + most + " strings.");
        }
        return array.getValuesAs(JsonString::getString);
    }
}
