package org.beacon112.cli.chat.app;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.jspecify.annotations.Nullable;

/** The newest messages of both sides, in the order in which they were sent (6.2.2). Thread-safe. */
final class Transcript {
    private static final int MAX_ENTRIES = 1000;
    /** A Date has whole seconds, and the clock difference was measured with one. */
    private static final Duration CLOCK_ERROR = Duration.ofSeconds(2);

    private static final class Line {
        final long id;
        final long number;
        final Instant known = Instant.now();
        Entry entry;
        /** The furthest that a receipt has said. */
        DeliveryStatus told = DeliveryStatus.SENT;

        Line(Entry entry, long id, long number) {
            this.entry = entry;
            this.id = id;
            this.number = number;
        }
    }

    private final List<Line> lines = new ArrayList<>();
    /** Receipts that overtook the 200. */
    private final Map<Long, DeliveryStatus> early = new HashMap<>();

    synchronized List<Entry> entries() {
        return lines.stream().map(line -> line.entry).toList();
    }

    /** The caller's texts since the start. */
    synchronized List<String> callersTexts() {
        return lines.stream()
                .filter(line -> line.number > 0)
                .map(line -> line.entry.text())
                .toList();
    }

    /** A message that the PSAP has acknowledged. Returns what its receipts have said so far. */
    synchronized Optional<ChatEvent.Receipt> addDelivered(Outgoing message) {
        Instant at = requireNonNull(message.date);
        Line line = new Line(
                new Entry(true, message.content.summary(), at, DeliveryStatus.DELIVERED), message.id, message.number);
        insert(line, other -> other.entry.at().isAfter(at) && other.known.isAfter(at));
        Optional<ChatEvent.Receipt> receipt =
                Optional.ofNullable(early.get(message.id)).flatMap(status -> advance(line, status));
        early.clear();
        return receipt;
    }

    /** Returns whether it belongs before one that has been shown. */
    synchronized boolean addReceived(String text, @Nullable Instant sentAt, int id) {
        Line line = new Line(new Entry(false, text, requireNonNullElseGet(sentAt, Instant::now), null), id, 0);
        return insert(line, other -> sentAt != null && follows(other, line));
    }

    /** Within one second, the PSAP's ids decide. */
    private static boolean follows(Line other, Line received) {
        Duration after = Duration.between(received.entry.at(), other.entry.at());
        return other.entry.fromCaller()
                ? after.compareTo(CLOCK_ERROR) > 0
                : after.toSeconds() > 0 || (after.isZero() && other.id > received.id);
    }

    /** Empty unless it moves a message of the caller's forward (6.2.9). */
    synchronized Optional<ChatEvent.Receipt> receipt(long id, DeliveryStatus status) {
        Optional<Line> line =
                lines.stream().filter(each -> each.number > 0 && each.id == id).findFirst();
        if (line.isEmpty() && early.size() < MAX_ENTRIES) {
            early.merge(id, status, DeliveryStatus::furthest);
        }
        return line.flatMap(found -> advance(found, status));
    }

    private static Optional<ChatEvent.Receipt> advance(Line line, DeliveryStatus status) {
        if (line.number == 0 || status.compareTo(line.told) <= 0) {
            return Optional.empty();
        }
        line.told = status;
        line.entry = new Entry(true, line.entry.text(), line.entry.at(), status);
        return Optional.of(new ChatEvent.Receipt(line.number, line.entry.text(), status));
    }

    /** Before the first line that is later. Returns whether there is one. */
    private boolean insert(Line line, Predicate<Line> isLater) {
        if (lines.size() == MAX_ENTRIES) {
            lines.remove(0);
        }
        int index = IntStream.range(0, lines.size())
                .filter(i -> isLater.test(lines.get(i)))
                .findFirst()
                .orElse(lines.size());
        lines.add(index, line);
        return index < lines.size() - 1;
    }
}
