package org.beacon112.cli.chat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import org.beacon112.cli.chat.app.ChatEvent;
import org.beacon112.cli.chat.app.ChatEvent.Outcome;
import org.beacon112.cli.chat.app.Entry;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Part;

/** Prints a chat's events. */
final class Display extends Printer {
    private static final int EXCERPT_LENGTH = 60;
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm:ss").withZone(ZoneId.systemDefault());

    private final Downloads downloads;
    private volatile boolean anyUndelivered;

    Display(OutputStream out, OutputStream err, boolean json, Downloads downloads) {
        super(out, err, json);
        this.downloads = downloads;
    }

    boolean anyUndelivered() {
        return anyUndelivered;
    }

    void show(ChatEvent event) {
        if (event instanceof ChatEvent.Calling calling) {
            record("calling", "callId", calling.callId());
            say("Call Identifier: " + calling.callId());
        } else if (event instanceof ChatEvent.Started started) {
            record("started", "psap", started.psap());
            say("Connected to " + started.psap() + ". Type a message, or /quit to close the chat.");
        } else if (event instanceof ChatEvent.Received received) {
            showMessage(received);
        } else if (event instanceof ChatEvent.Moving moving) {
            boolean transfer = moving.by() == MessageType.STOP_TRANSFER;
            record("moving", "kind", transfer ? "transfer" : "redirect");
            say("The chat is being " + (transfer ? "transferred" : "redirected")
                    + ". What you type waits for the next PSAP.");
        } else if (event instanceof ChatEvent.Receipt receipt) {
            record("receipt", "text", receipt.text(), "status", name(receipt.status()));
            say("\"" + excerpt(receipt.text()) + "\" was " + name(receipt.status()) + ".");
        } else if (event instanceof ChatEvent.Typing typing) {
            record("typing", "state", typing.active() ? "active" : "idle");
            if (typing.active()) {
                say("The call taker is typing.");
            }
        } else if (event instanceof ChatEvent.Generic generic) {
            record(
                    "generic",
                    "type",
                    generic.body().mediaType(),
                    "base64",
                    Base64.getEncoder().encodeToString(generic.body().decoded()));
        } else if (event instanceof ChatEvent.GenericRefused refused) {
            show(new ChatEvent.Undelivered("/generic " + refused.mediaType(), refused.cause()));
        } else if (event instanceof ChatEvent.Delivered delivered) {
            record("delivered", "text", delivered.text());
        } else if (event instanceof ChatEvent.Undelivered undelivered) {
            anyUndelivered = true;
            record("undelivered", "text", undelivered.text(), "cause", undelivered.cause());
            complain("\"" + excerpt(undelivered.text()) + "\" was not delivered: " + undelivered.cause() + ".");
        } else if (event instanceof ChatEvent.Disconnected disconnected) {
            record("disconnected", "cause", disconnected.cause());
            complain("The connection is lost (" + disconnected.cause() + "); trying again.");
        } else if (event instanceof ChatEvent.Reconnected) {
            record("reconnected");
            complain("Connected again.");
        } else if (event instanceof ChatEvent.Ended ended) {
            showEnd(ended);
        }
    }

    void history(List<Entry> entries) {
        for (Entry entry : entries) {
            String status = entry.status() == null ? null : name(entry.status());
            record(
                    "history",
                    "from",
                    entry.fromCaller() ? "caller" : "psap",
                    "text",
                    entry.text(),
                    "sentAt",
                    time(entry.at()),
                    "status",
                    status);
            String mark = CLOCK.format(entry.at()) + (entry.fromCaller() ? " You (" + status + "): " : " PSAP: ");
            entry.text().lines().forEach(line -> say(mark + line));
        }
    }

    private void showMessage(ChatEvent.Received received) {
        String kind = received.type().isStart() ? "start" : received.type().isStop() ? "stop" : "text";
        Instant sentAt = received.sentAt();
        List<Wording> wordings = received.content().wordings();
        for (Wording wording : wordings) {
            record(
                    "message",
                    "kind",
                    kind,
                    "text",
                    wording.text(),
                    "language",
                    wording.language(),
                    "sentAt",
                    sentAt == null ? null : time(sentAt));
            String language = wordings.size() > 1 && wording.language() != null ? " [" + wording.language() + "]" : "";
            String earlier =
                    received.late() && sentAt != null ? " (sent earlier, at " + CLOCK.format(sentAt) + ")" : "";
            // Every line is marked, so that none can pass for the program's own.
            wording.text().lines().forEach(line -> say("PSAP" + language + earlier + ": " + line));
        }
        for (Part file : received.content().files()) {
            Attachment described = Attachment.of(0, file);
            try {
                Path path = downloads.save(file);
                record("file", "name", described.name(), "type", described.type(), "path", path.toString());
                say("The PSAP has sent a file (" + described.type() + ", " + described.size() + " bytes): " + path);
            } catch (IOException e) {
                warn("The PSAP's file " + described.name() + " cannot be saved: " + e.getMessage() + ".");
            }
        }
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    private static String time(Instant instant) {
        return instant.truncatedTo(ChronoUnit.MILLIS).toString();
    }

    private void showEnd(ChatEvent.Ended ended) {
        Outcome outcome = ended.outcome();
        record("ended", "outcome", name(outcome), "explanation", ended.explanation());
        if (outcome == Outcome.CLOSED_BY_CALLER || outcome == Outcome.CLOSED_BY_PSAP) {
            say(ended.explanation());
        } else {
            complain(ended.explanation());
        }
    }

    private static String excerpt(String text) {
        return text.codePointCount(0, text.length()) <= EXCERPT_LENGTH
                ? text
                : text.substring(0, text.offsetByCodePoints(0, EXCERPT_LENGTH)) + "…";
    }
}
