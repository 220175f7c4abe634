package org.beacon112.ejb.esrp.policy;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One rule. It has an action, recipients to notify, or both; without an action, the rules below it still run. */
public final class Rule {
    private final String id;
    private final int priority;
    private final Condition when;
    private final Then then;
    private final Mentions mentions;

    /** @param reason for the Reason header, the call taker and those who are notified */
    public record Then(@Nullable Action action, @Nullable String reason, List<URI> recipients) {}

    Rule(String id, int priority, Condition when, Then then, Mentions mentions) {
        this.id = id;
        this.priority = priority;
        this.when = when;
        this.then = then;
        this.mentions = mentions;
    }

    public String id() {
        return id;
    }

    public Then then() {
        return then;
    }

    int priority() {
        return priority;
    }

    Condition when() {
        return when;
    }

    Mentions mentions() {
        return mentions;
    }

    Optional<String> recipient() {
        return then.action() instanceof Action.Route route ? Optional.of(route.recipient()) : Optional.empty();
    }

    boolean decides() {
        return then.action() != null;
    }
}
