package org.beacon112.protocol.event;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.regex.Pattern;
import org.beacon112.protocol.sip.HeaderValue;
import org.jspecify.annotations.Nullable;

/**
 * The rate controls of RFC 6446, each as the time between two notifications.
 *
 * @param throttle {@code max-rate}: at least so long
 * @param force {@code min-rate}: at most so long
 * @param adaptive {@code adaptive-min-rate}: at most so long on average
 */
public record Rates(
        @Nullable Duration throttle,
        @Nullable Duration force,
        @Nullable Duration adaptive) {
    public static final Rates NONE = new Rates(null, null, null);

    private static final Pattern NUMBER = Pattern.compile("\\d{1,6}(?:\\.\\d{1,20})?");
    private static final BigDecimal MILLIS = BigDecimal.valueOf(1000);
    private static final BigDecimal LONGEST_MILLIS =
            BigDecimal.valueOf(Duration.ofDays(100_000).toMillis());

    /** From an Event header. TS 103 479 speaks of the RFC's drafts, whose parameters give seconds. */
    public static Rates read(HeaderValue event) throws EventException {
        return new Rates(
                interval(event, "max-rate", "throttle", "min-interval"),
                interval(event, "min-rate", "force", "max-interval"),
                interval(event, "adaptive-min-rate", "average", "average-interval"));
    }

    /** For an Event or Subscription-State header, each with its semicolon. */
    public String parameters() {
        return parameter("max-rate", throttle)
                + parameter("min-rate", force)
                + parameter("adaptive-min-rate", adaptive);
    }

    private static @Nullable Duration interval(HeaderValue event, String rate, String... drafts) throws EventException {
        if (event.parameter(rate).isPresent()) {
            BigDecimal perSecond = number(event, rate);
            if (perSecond.signum() == 0) {
                throw new EventException(400, rate + " must be above zero");
            }
            return millis(MILLIS.divide(perSecond, 0, RoundingMode.HALF_UP));
        }
        for (String draft : drafts) {
            if (event.parameter(draft).isPresent()) {
                return millis(number(event, draft).multiply(MILLIS));
            }
        }
        return null;
    }

    /** Within what the RFC's grammar can say as a rate. */
    private static Duration millis(BigDecimal millis) {
        return Duration.ofMillis(Math.max(11, millis.min(LONGEST_MILLIS).longValue()));
    }

    private static BigDecimal number(HeaderValue event, String name) throws EventException {
        String text = event.parameter(name).orElseThrow();
        if (!NUMBER.matcher(text).matches()) {
            throw new EventException(400, name + " must be a positive number");
        }
        return new BigDecimal(text);
    }

    private static String parameter(String name, @Nullable Duration interval) {
        if (interval == null) {
            return "";
        }
        BigDecimal rate = MILLIS.divide(BigDecimal.valueOf(interval.toMillis()), 10, RoundingMode.HALF_UP);
        return ";" + name + "=" + rate.stripTrailingZeros().toPlainString();
    }
}
