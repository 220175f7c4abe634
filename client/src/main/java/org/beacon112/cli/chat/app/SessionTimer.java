package org.beacon112.cli.chat.app;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.beacon112.protocol.mime.Part.Field;
import org.beacon112.protocol.sip.HeaderValue;

/** A call's session timer (RFC 4028). It runs only where the PSAP asks for one. */
final class SessionTimer {
    private static final String HEADER = "Session-Expires";
    private static final Duration LONGEST_MARGIN = Duration.ofSeconds(32);

    private final Alarm refresh;
    private final Alarm expiry;
    private final Runnable onRefresh;
    private final Runnable onExpiry;
    private long seconds;
    private boolean weRefresh;

    SessionTimer(Loop loop, Runnable onRefresh, Runnable onExpiry) {
        refresh = new Alarm(loop);
        expiry = new Alarm(loop);
        this.onRefresh = onRefresh;
        this.onExpiry = onExpiry;
    }

    /** Takes a 2xx to our INVITE or UPDATE. */
    void answered(SipMessage response) {
        restart(response, !refresher(response).equals("uas"));
    }

    /** Takes the PSAP's INVITE or UPDATE, and returns the fields for our 2xx. */
    List<Field> requested(SipMessage request) {
        boolean supported = HeaderValue.list(request.values("Supported")).stream()
                .anyMatch(option -> option.value().equalsIgnoreCase("timer"));
        restart(
                request,
                refresher(request).equals("uas")
                        || (!supported && refresher(request).isEmpty()));
        if (seconds == 0) {
            return List.of();
        }
        Field interval = new Field(HEADER, seconds + ";refresher=" + (weRefresh ? "uas" : "uac"));
        return supported || !weRefresh ? List.of(interval, new Field("Require", "timer")) : List.of(interval);
    }

    /** For our own refresh. */
    List<Field> fields() {
        return seconds == 0
                ? List.of()
                : List.of(new Field(HEADER, seconds + ";refresher=" + (weRefresh ? "uac" : "uas")));
    }

    /** Our refresh was refused for now. */
    void retry(Duration delay) {
        refresh.set(delay, onRefresh);
    }

    void stop() {
        refresh.cancel();
        expiry.cancel();
    }

    private void restart(SipMessage message, boolean refreshing) {
        stop();
        weRefresh = refreshing;
        seconds = message.first(HEADER)
                .map(value -> HeaderValue.parse(value).value())
                .filter(value -> value.matches("\\d{1,9}"))
                .map(Long::valueOf)
                .orElse(0L);
        if (seconds == 0) {
            return;
        }
        Duration interval = Duration.ofSeconds(seconds);
        if (weRefresh) {
            refresh.set(interval.dividedBy(2), onRefresh);
            expiry.set(interval, onExpiry);
        } else {
            expiry.set(interval.minus(Collections.min(List.of(interval.dividedBy(3), LONGEST_MARGIN))), onExpiry);
        }
    }

    private static String refresher(SipMessage message) {
        return message.first(HEADER)
                .flatMap(value -> HeaderValue.parse(value).parameter("refresher"))
                .orElse("")
                .toLowerCase(Locale.ROOT);
    }
}
