package org.beacon112.media.msrp;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.beacon112.protocol.mime.Part;

/** One session's messages, from when they are written until the next hop has confirmed every chunk. */
final class Outbox {
    static final int MOST_WAITING = 256;

    /** RFC 4975, 7.1.1: larger chunks would have to be interruptible. */
    private static final int CHUNK = 2048;

    private static final long TIMEOUT = TimeUnit.SECONDS.toNanos(30);

    private static final class Outgoing {
        final String id = Frame.newId();
        final String text;
        final Set<String> transactions = new HashSet<>();
        long since;
        boolean sent;

        Outgoing(String text, long since) {
            this.text = text;
            this.since = since;
        }
    }

    private final MsrpListener listener;
    private final List<Outgoing> unconfirmed = new ArrayList<>();

    /** A relay may report a failure after it has confirmed. */
    private final Deque<Outgoing> confirmed = new ArrayDeque<>();

    Outbox(MsrpListener listener) {
        this.listener = listener;
    }

    void add(String text, long now) {
        if (unconfirmed.size() < MOST_WAITING) {
            unconfirmed.add(new Outgoing(text, now));
        } else {
            listener.undelivered(text, MOST_WAITING + " messages are waiting already");
        }
    }

    boolean isEmpty() {
        return unconfirmed.isEmpty();
    }

    void send(MsrpConnection connection, Peer peer, String fromPath, long now) {
        for (Outgoing message : List.copyOf(unconfirmed)) {
            if (message.sent || !connection.isWritable()) {
                continue;
            }
            Part content = Content.of(message.text, peer.acceptTypes());
            if (content.size() > peer.maxSize()) {
                fail(message, "the terminal takes messages of at most " + peer.maxSize() + " bytes");
                continue;
            }
            message.sent = true;
            message.since = now;
            byte[] bytes = content.content();
            String type = content.header(Frame.CONTENT_TYPE).orElseThrow();
            for (int from = 0; from < bytes.length; from += CHUNK) {
                int end = Math.min(bytes.length, from + CHUNK);
                Frame chunk = Frame.request("SEND", peer.path(), fromPath)
                        .with(Frame.MESSAGE_ID, message.id)
                        .with(Frame.BYTE_RANGE, (from + 1) + "-" + end + "/" + bytes.length)
                        .withBody(type, Arrays.copyOfRange(bytes, from, end), end == bytes.length ? '$' : '+');
                message.transactions.add(chunk.transaction());
                connection.write(chunk);
            }
        }
    }

    /** On a new connection, what was not confirmed goes again under its old Message-ID (5.4). */
    void sendAgain() {
        for (Outgoing message : unconfirmed) {
            message.sent = false;
            message.transactions.clear();
        }
    }

    void response(Frame response) {
        for (Outgoing message : List.copyOf(unconfirmed)) {
            if (!message.transactions.remove(response.transaction())) {
                continue;
            }
            if (!response.start().startsWith("2")) {
                fail(
                        message,
                        "it was refused with MSRP status " + response.start().substring(0, 3));
            } else if (message.transactions.isEmpty()) {
                unconfirmed.remove(message);
                confirmed.add(message);
            }
        }
        if (confirmed.size() > MOST_WAITING) {
            confirmed.removeFirst();
        }
    }

    void report(Frame report) {
        String status = report.header("Status");
        if (status.matches("000 [3-9]\\d\\d( .*)?")) {
            Stream.concat(unconfirmed.stream(), confirmed.stream())
                    .filter(message -> message.id.equals(report.header(Frame.MESSAGE_ID)))
                    .findFirst()
                    .ifPresent(message -> fail(message, "a report says MSRP status " + status.substring(4, 7)));
        }
    }

    void expire(long now) {
        unconfirmed.stream()
                .filter(message -> now - message.since >= TIMEOUT)
                .toList()
                .forEach(message ->
                        fail(message, message.sent ? "no answer came in 30 s" : "there was no connection for 30 s"));
    }

    void failAll(String reason) {
        List.copyOf(unconfirmed).forEach(message -> fail(message, reason));
    }

    private void fail(Outgoing message, String reason) {
        unconfirmed.remove(message);
        confirmed.remove(message);
        listener.undelivered(message.text, reason);
    }
}
