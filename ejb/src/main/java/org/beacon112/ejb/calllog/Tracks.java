package org.beacon112.ejb.calllog;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.beacon112.persistence.calllog.LadderPart;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.CallInfo;
import org.jspecify.annotations.Nullable;

/**
 * Sorts SIP messages into calls, and holds each call's until it is quiet, so that most calls take one row. A message
 * belongs to the call that its transaction or dialog was tied to; one that is tied to none is dropped.
 */
final class Tracks {
    static final int MAX_MESSAGES = 500;

    /** Beyond this only what ends a chat, and what is no MESSAGE, is kept. */
    static final int MAX_CHAT_MESSAGES = 400;

    static final int MAX_HEARTBEAT_MESSAGES = 16;
    static final Duration QUIET = Duration.ofSeconds(45);
    static final Duration OLD = Duration.ofMinutes(2);
    static final int MAX_HELD_CHARS = 8 << 20;

    private static final int MAX_TIES = 50_000;
    private static final int MAX_UNTIED = 1_000;
    private static final int MAX_UNTIED_EACH = 4;
    private static final int MAX_KEY = 300;
    private static final Set<String> NO_CALL = Set.of("REGISTER", "OPTIONS", "SUBSCRIBE", "PUBLISH");

    /** @param type null for a dialog */
    private record Tie(String callId, @Nullable MessageType type) {}

    private static final class Count {
        int messages;
        int heartbeats;
    }

    private static final class Track {
        final Instant began;
        final StringBuilder text = new StringBuilder();
        Instant last;
        int omitted;

        Track(Instant began) {
            this.began = began;
            last = began;
        }

        LadderPart part(String callId) {
            return new LadderPart(callId, began, text.toString(), omitted);
        }
    }

    private final InstantSource clock;
    private final Cache<String, Tie> dialogs;
    private final Cache<String, Tie> transactions;
    private final Cache<String, List<SipMessage>> untied;
    private final Cache<String, Count> counts;
    private final Map<String, Track> held = new LinkedHashMap<>();
    private long heldChars;

    Tracks(InstantSource clock) {
        this.clock = clock;
        dialogs = table(MAX_TIES, Duration.ofHours(12));
        transactions = table(MAX_TIES, Duration.ofSeconds(40));
        untied = table(MAX_UNTIED, Duration.ofSeconds(10));
        counts = table(MAX_TIES, Duration.ofHours(12));
    }

    synchronized void add(Instant at, Ladders.Sighting seen) {
        Ladders.Head head = seen.head();
        String[] sequence =
                head.headers().first("CSeq").orElse("").replace('\t', ' ').split(" ", 2);
        String sipCallId = head.headers().first("Call-ID").orElse("");
        String method = sequence[sequence.length - 1].strip().toUpperCase(Locale.ROOT);
        if (sipCallId.isEmpty() || sipCallId.length() > MAX_KEY || NO_CALL.contains(method)) {
            return;
        }
        String key = key(method, sipCallId, sequence[0]);
        boolean request = !head.startLine().regionMatches(true, 0, "SIP/", 0, 4);
        List<CallInfo> infos = request ? CallInfo.of(head.headers()) : List.of();
        Tie tie = transactions.getIfPresent(key);
        tie = tie == null ? dialogs.getIfPresent(sipCallId) : tie;
        // Only our own word counts: anyone can name a Call Identifier.
        if (tie == null && request && !seen.received() && opens(method)) {
            ChatHeaders chat = ChatHeaders.read(infos);
            if (chat.callId() != null) {
                tie = tie(method, sipCallId, sequence[0], chat.callId(), chat.type());
            }
        }
        if (tie != null) {
            keep(tie, at, () -> SipMessage.of(at, seen, head, infos));
        } else if (opens(method)) {
            List<SipMessage> early = untied.get(key, any -> new ArrayList<>(2));
            if (early.size() < MAX_UNTIED_EACH) {
                early.add(SipMessage.of(at, seen, head, infos));
            }
        }
    }

    synchronized void follow(Ladders.Admitted request) {
        if (request.sipCallId().length() <= MAX_KEY) {
            tie(
                    request.method(),
                    request.sipCallId(),
                    request.sequence().split("\\s", 2)[0],
                    request.callId(),
                    request.type());
        }
    }

    synchronized Optional<LadderPart> held(String callId) {
        return Optional.ofNullable(held.get(callId)).map(track -> track.part(callId));
    }

    /** What should be stored now, oldest first. It stays readable until it is {@link #release}d. */
    synchronized List<LadderPart> due(boolean all, int limit) {
        Instant now = clock.instant();
        List<LadderPart> due = new ArrayList<>();
        long excess = heldChars > MAX_HELD_CHARS ? heldChars - MAX_HELD_CHARS * 3L / 4 : 0;
        for (Map.Entry<String, Track> entry : held.entrySet()) {
            Track track = entry.getValue();
            boolean young = track.began.plus(QUIET).isAfter(now);
            if (due.size() == limit || (young && !all && excess <= 0)) {
                break;
            }
            if (all
                    || excess > 0
                    || !track.last.plus(QUIET).isAfter(now)
                    || !track.began.plus(OLD).isAfter(now)) {
                due.add(track.part(entry.getKey()));
                excess -= track.text.length();
            }
        }
        return due;
    }

    synchronized void release(List<LadderPart> parts) {
        for (LadderPart part : parts) {
            held.remove(part.callId());
            heldChars -= part.messages().length();
        }
    }

    private Tie tie(String method, String sipCallId, String sequence, String callId, MessageType type) {
        boolean message = method.equals("MESSAGE");
        Tie tie = new Tie(callId, message ? type : null);
        String key = key(method, sipCallId, sequence);
        (message ? transactions : dialogs).put(key, tie);
        List<SipMessage> early = untied.asMap().remove(key);
        if (early != null) {
            early.forEach(one -> keep(tie, one.at(), () -> one));
        }
        return tie;
    }

    private void keep(Tie tie, Instant at, Supplier<SipMessage> message) {
        Count count = counts.get(tie.callId(), any -> new Count());
        MessageType type = tie.type();
        boolean heartbeat = type != null && type.isHeartbeat();
        boolean wanted = count.messages < (type == null || type.isStop() ? MAX_MESSAGES : MAX_CHAT_MESSAGES)
                && (!heartbeat || count.heartbeats < MAX_HEARTBEAT_MESSAGES);
        Track track = held.computeIfAbsent(tie.callId(), any -> new Track(at));
        track.last = at;
        if (!wanted) {
            track.omitted++;
            return;
        }
        count.messages++;
        count.heartbeats += heartbeat ? 1 : 0;
        heldChars -= track.text.length();
        message.get().appendTo(track.text);
        heldChars += track.text.length();
    }

    private static boolean opens(String method) {
        return method.equals("MESSAGE") || method.equals("INVITE");
    }

    /** Some clients send all their MESSAGEs, of whichever chat, under one Call-ID. */
    private static String key(String method, String sipCallId, String sequence) {
        return method.equals("MESSAGE")
                ? sipCallId + " " + sequence.substring(0, Math.min(sequence.length(), 10))
                : sipCallId;
    }

    private <V> Cache<String, V> table(int capacity, Duration idle) {
        return Caffeine.newBuilder()
                .maximumSize(capacity)
                .expireAfterAccess(idle)
                .ticker(() -> TimeUnit.MILLISECONDS.toNanos(clock.millis()))
                .executor(Runnable::run)
                .build();
    }
}
