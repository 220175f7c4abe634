package org.beacon112.protocol.event;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.beacon112.protocol.sip.HeaderValue;
import org.jspecify.annotations.Nullable;

/** The Subscription-State header of a NOTIFY (RFC 6665, 8.2.3). */
public sealed interface SubscriptionState {
    String HEADER = "Subscription-State";

    /** Active or pending. */
    record Live(@Nullable Duration expires, Rates rates) implements SubscriptionState {
        @Override
        public String toString() {
            return "active" + (expires == null ? "" : ";expires=" + expires.toSeconds()) + rates.parameters();
        }
    }

    record Terminated(String reason, @Nullable Duration retryAfter) implements SubscriptionState {
        public static final Terminated TIMEOUT = new Terminated("timeout", null);
        /** Subscribe again at once. */
        public static final Terminated DEACTIVATED = new Terminated("deactivated", null);

        public static final Terminated NO_RESOURCE = new Terminated("noresource", null);

        /** Whether the notifier says that a new subscription would fare no better. */
        public boolean isFinal() {
            return Set.of("rejected", "noresource", "invariant").contains(reason);
        }

        @Override
        public String toString() {
            return "terminated;reason=" + reason + (retryAfter == null ? "" : ";retry-after=" + retryAfter.toSeconds());
        }
    }

    /** Never fails: whatever does not say terminated is live. The notifier's rates are not read. */
    static SubscriptionState parse(String header) {
        HeaderValue state = HeaderValue.parse(header);
        return state.value().equalsIgnoreCase("terminated")
                ? new Terminated(
                        state.parameter("reason").orElse("").toLowerCase(Locale.ROOT),
                        state.parameter("retry-after")
                                .flatMap(SubscriptionState::seconds)
                                .orElse(null))
                : new Live(
                        state.parameter("expires")
                                .flatMap(SubscriptionState::seconds)
                                .orElse(null),
                        Rates.NONE);
    }

    /** RFC 3261's delta-seconds, as in Expires. */
    static Optional<Duration> seconds(String text) {
        return Optional.of(text.strip())
                .filter(digits -> digits.matches("\\d{1,10}"))
                .map(digits -> Duration.ofSeconds(Long.parseLong(digits)));
    }
}
