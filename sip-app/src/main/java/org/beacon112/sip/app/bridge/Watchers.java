package org.beacon112.sip.app.bridge;

import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import org.beacon112.protocol.event.ConferenceInfo;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.jspecify.annotations.Nullable;

/** A conference's subscribers (RFC 4575). Only inner peers are told addresses and dialogs. */
final class Watchers {
    /** For inner peers, and again for all others, who so cannot crowd them out. */
    private static final int MAX_EACH = 16;

    private static final long LONGEST_SECONDS = 3600;

    private final Focus focus;
    private final Map<Dialog, Watcher> watchers = new HashMap<>();

    Watchers(Focus focus) {
        this.focus = focus;
    }

    /** A first SUBSCRIBE, or a later one. */
    void subscribe(Dialog dialog, Dialog.Request request, boolean trusted, boolean ownsDialog) {
        watchers.values().removeIf(watcher -> watcher.notifications.isTerminated());
        Optional<HeaderValue> event =
                Contents.first(request, "Event").filter(value -> value.value().equalsIgnoreCase(ConferenceInfo.EVENT));
        boolean known = watchers.containsKey(dialog);
        long others = watchers.values().stream()
                .filter(watcher -> watcher.trusted == trusted)
                .count();
        if (event.isEmpty() || (!known && others >= MAX_EACH)) {
            request.respond(event.isEmpty() ? 489 : 486, Contents.CAPABILITIES);
            if (ownsDialog && !known) {
                dialog.close();
            }
            return;
        }
        if (ownsDialog) {
            dialog.listen(later -> {
                if (later.method().equals("SUBSCRIBE") && !focus.isOver()) {
                    subscribe(dialog, later, trusted, true);
                } else {
                    later.respond(481, Content.NONE);
                }
            });
        }
        long seconds = Contents.first(request, "Expires")
                .map(HeaderValue::value)
                .filter(value -> value.matches("\\d{1,10}"))
                .map(value -> Math.min(Long.parseLong(value), LONGEST_SECONDS))
                .orElse(LONGEST_SECONDS);
        request.respond(200, focus.contact().with("Expires", Long.toString(seconds)));
        String name = ConferenceInfo.EVENT
                + event.get().parameter("id").map(id -> ";id=" + id).orElse("");
        watchers.computeIfAbsent(
                        dialog,
                        any -> new Watcher(
                                new Notifications(focus, dialog, name, ownsDialog), request.target(), trusted))
                .renew(Duration.ofSeconds(seconds));
    }

    void refresh() {
        watchers.values().forEach(Watcher::tellChanges);
    }

    void end() {
        watchers.values().forEach(watcher -> watcher.terminate("noresource"));
        watchers.clear();
    }

    private ConferenceInfo state(boolean trusted) {
        return new ConferenceInfo(focus.live(Member.class).stream()
                .filter(member -> !(member instanceof Browser))
                .map(member -> user(member, trusted))
                .toList());
    }

    private static ConferenceInfo.User user(Member member, boolean trusted) {
        boolean dialledIn = member instanceof Leg leg && leg.hasDialledIn();
        List<String> dialog = List.of();
        if (trusted && member instanceof Leg leg && leg.state == Member.State.CONNECTED) {
            List<String> id = leg.dialog.id();
            dialog = dialledIn ? List.of(id.get(0), id.get(2), id.get(1)) : id;
        }
        return new ConferenceInfo.User(
                trusted && member.uri != null ? member.uri : "sip:" + member.id + "@anonymous.invalid",
                trusted ? member.name : member.publicName(),
                switch (member.state) {
                    case DIALLING -> "dialing-out";
                    case RINGING -> dialledIn ? "dialing-in" : "alerting";
                    default -> "connected";
                },
                dialledIn ? "dialed-in" : "dialed-out",
                member.streams().stream()
                        .map(stream -> new ConferenceInfo.Medium(
                                stream.type(), stream.direction().reversed().attribute()))
                        .toList(),
                dialog);
    }

    private final class Watcher {
        private final Notifications notifications;
        private final String entity;
        private final boolean trusted;
        private Instant expiresAt = Instant.MIN;
        private @Nullable Future<?> expiry;
        private @Nullable ConferenceInfo told;
        private int version;

        Watcher(Notifications notifications, String entity, boolean trusted) {
            this.notifications = notifications;
            this.entity = entity;
            this.trusted = trusted;
        }

        void renew(Duration time) {
            if (time.isZero()) {
                terminate("timeout");
                return;
            }
            stopTimer();
            expiresAt = focus.node.loop().now().plus(time);
            expiry = focus.node.loop().schedule(time, () -> terminate("timeout"));
            told = null;
            tellChanges();
        }

        void tellChanges() {
            if (!notifications.isTerminated() && !state(trusted).equals(told)) {
                notifications.active(Duration.between(focus.node.loop().now(), expiresAt), document());
            }
        }

        void terminate(String reason) {
            stopTimer();
            notifications.terminate(reason, document());
        }

        private void stopTimer() {
            if (expiry != null) {
                expiry.cancel(false);
            }
        }

        private Content document() {
            told = state(trusted);
            return Content.NONE.withBody(ConferenceInfo.MEDIA_TYPE, told.write(entity, ++version));
        }
    }
}
