package org.beacon112.ejb.psap;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.persistence.psap.Message;

/**
 * Puts a transcript in the order in which things were said: by the caller's Date, corrected by the difference between
 * the clocks at its first message (TS 103 698, 6.2.2, note 3).
 */
public final class Chronology {
    /** Date counts whole seconds, and the first message took some time too. */
    private static final Duration PRECISION = Duration.ofSeconds(2);

    /** A message further behind tells of a clock that was set, and must not vanish far up the transcript. */
    private static final Duration MAX_DELAY = Duration.ofMinutes(10);

    private static final int MAX_OVERTAKEN = 100;

    private final List<Message> messages;
    private final Duration difference;

    /** @param messages in the order of their arrival */
    public Chronology(List<Message> messages) {
        this.messages = messages;
        difference = messages.stream()
                .flatMap(message -> date(message).map(date -> Duration.between(date, message.at())).stream())
                .findFirst()
                .orElse(Duration.ZERO);
    }

    /** The caller's Date on our clock. */
    public Optional<Instant> sentAt(Message message) {
        return date(message).map(date -> date.plus(difference));
    }

    public List<Message> ordered() {
        List<Message> ordered = new ArrayList<>();
        for (Message message : messages) {
            ordered.add(
                    sentAt(message).map(sent -> place(ordered, message, sent)).orElse(ordered.size()), message);
        }
        return ordered;
    }

    private int place(List<Message> ordered, Message message, Instant sent) {
        int place = ordered.size();
        if (sent.isBefore(message.at().minus(MAX_DELAY))) {
            return place;
        }
        for (int i = ordered.size() - 1; i >= Math.max(0, ordered.size() - MAX_OVERTAKEN); i--) {
            Message earlier = ordered.get(i);
            Optional<Instant> itsSent = sentAt(earlier);
            if (earlier.kind() == Message.Kind.START) {
                break;
            } else if (itsSent.isPresent()) {
                if (!isLater(earlier, itsSent.get(), message, sent)) {
                    break;
                }
                place = i;
            } else if (earlier.at().isAfter(sent.plus(PRECISION))) {
                place = i;
            }
        }
        return place;
    }

    /** Within one second, the Message Identifiers decide. */
    private static boolean isLater(Message one, Instant oneSent, Message other, Instant otherSent) {
        return oneSent.equals(otherSent)
                ? number(one).orElse(0) > number(other).orElse(Integer.MAX_VALUE)
                : oneSent.isAfter(otherSent) && oneSent.isBefore(otherSent.plus(MAX_DELAY));
    }

    private static Optional<Integer> number(Message message) {
        return Incoming.number(((Message.In) message).messageId());
    }

    private static Optional<Instant> date(Message message) {
        return message instanceof Message.In in ? Optional.ofNullable(in.date()) : Optional.empty();
    }
}
