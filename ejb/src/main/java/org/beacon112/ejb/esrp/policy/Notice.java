package org.beacon112.ejb.esrp.policy;

import jakarta.json.JsonValue;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * What a Notify action tells. It names neither the caller nor the place.
 *
 * @param ruleSet the stage and name of the rule's set
 * @param destination null where the request was refused as busy
 */
public record Notice(
        Instant at,
        String callId,
        int policyVersion,
        String ruleSet,
        String rule,
        String reason,
        String normalNextHop,
        @Nullable String destination) {

    String json() {
        return JsonText.PROVIDER
                .createObjectBuilder()
                .add("at", at.toString())
                .add("callId", callId)
                .add("policyVersion", policyVersion)
                .add("ruleSet", ruleSet)
                .add("rule", rule)
                .add("reason", reason)
                .add("normalNextHop", normalNextHop)
                .add("destination", destination == null ? JsonValue.NULL : JsonText.PROVIDER.createValue(destination))
                .add("text", "Beacon112: rule \"" + rule + "\" of " + ruleSet + " fired: " + reason)
                .build()
                .toString();
    }
}
