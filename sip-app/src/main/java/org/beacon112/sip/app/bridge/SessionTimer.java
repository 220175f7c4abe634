package org.beacon112.sip.app.bridge;

import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Future;
import org.beacon112.ejb.events.Timers;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Received;
import org.jspecify.annotations.Nullable;

/** One dialog's session timer (RFC 4028). No interval is refused as too short, since that would refuse an emergency. */
final class SessionTimer {
    private static final String HEADER = "Session-Expires";
    private static final long SHORTEST_SECONDS = 4;
    private static final long LONGEST_SECONDS = 7200;
    private static final long MARGIN_SECONDS = 32;

    private final Timers loop;
    private final Runnable refresh;
    private final Runnable expired;
    private long seconds;
    private boolean ours = true;
    private @Nullable Future<?> timer;

    /**
     * @param refresh our refresh is due
     * @param expired the peer's has not come
     */
    SessionTimer(Timers loop, Duration interval, Runnable refresh, Runnable expired) {
        this.loop = loop;
        this.refresh = refresh;
        this.expired = expired;
        seconds = interval.toSeconds();
    }

    /** The header fields for the 2xx to an INVITE or an UPDATE (9). */
    Content answering(Received request) {
        boolean supported =
                Contents.lists(request, "Supported", "timer") || Contents.lists(request, "Require", "timer");
        Optional<Long> asked = seconds(request, HEADER);
        seconds = asked.orElse(Math.max(seconds, seconds(request, "Min-SE").orElse(0L)));
        ours = !supported || asked.isEmpty() || refresher(request).equals("uas");
        restart();
        Content content = Content.NONE.with(HEADER, seconds + ";refresher=" + (ours ? "uas" : "uac"));
        return supported ? content.with("Require", "timer") : content;
    }

    /** The header fields for our INVITE or UPDATE (7.4). */
    Content requesting() {
        return Content.NONE.with(HEADER, seconds + ";refresher=" + (ours ? "uac" : "uas"));
    }

    /** Takes the 2xx to it (7.2). */
    void answered(Received response) {
        seconds = seconds(response, HEADER).orElse(seconds);
        ours = !refresher(response).equals("uas");
        restart();
    }

    /** Whether the response asks for a longer interval, which the next request then has. */
    boolean lengthenedBy(Received response) {
        Optional<Long> least = seconds(response, "Min-SE").filter(value -> response.status() == 422 && value > seconds);
        least.ifPresent(value -> seconds = value);
        return least.isPresent();
    }

    /** Our refresh has failed, or the peer's is missing, and the call goes on all the same. */
    void takeOver() {
        ours = true;
        restart();
    }

    void stop() {
        if (timer != null) {
            timer.cancel(false);
        }
    }

    private void restart() {
        stop();
        timer = ours
                ? loop.schedule(Duration.ofSeconds(seconds).dividedBy(2), refresh)
                : loop.schedule(Duration.ofSeconds(seconds - Math.min(MARGIN_SECONDS, seconds / 3)), expired);
    }

    private static String refresher(Received message) {
        return Contents.first(message, HEADER)
                .flatMap(value -> value.parameter("refresher"))
                .orElse("")
                .toLowerCase(Locale.ROOT);
    }

    private static Optional<Long> seconds(Received message, String header) {
        return Contents.first(message, header)
                .map(HeaderValue::value)
                .filter(value -> value.matches("\\d{1,10}"))
                .map(value -> Math.max(SHORTEST_SECONDS, Math.min(Long.parseLong(value), LONGEST_SECONDS)));
    }
}
