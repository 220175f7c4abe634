package org.beacon112.sip.app.bridge;

import java.time.Instant;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.beacon112.ejb.psap.CallerLink;
import org.beacon112.media.text.TextParty;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.SipDate;
import org.beacon112.sip.container.Content;
import org.jspecify.annotations.Nullable;

/** Takes a PSAP's text to the caller, by whichever medium the call has. */
final class Pen {
    private final Seat seat;
    private @Nullable TextParty text;
    private String taker = "";
    private String line = "";
    private boolean editDue;
    private Instant lastWritten = Instant.MIN;

    Pen(Seat seat) {
        this.seat = seat;
    }

    /** As {@link CallView#text} names it. */
    String medium() {
        return reader().map(leg -> leg.media.textMedium()).orElse("message");
    }

    /** The desk counts as a writer from the start, so that a third party sees the caller's first words labelled. */
    void pickUp() {
        text();
    }

    /** The unfinished one. */
    String line() {
        return line;
    }

    void type(String user, String unfinished) {
        Optional<Leg> reader = reader();
        if (reader.isEmpty()) {
            return;
        }
        taker = user;
        line = unfinished;
        if (!editDue) {
            editDue = true;
            reader.get().whenSettled(this::edit);
        }
        seat.focus.changed();
    }

    void send(CallerLink.Outgoing message, IntConsumer result) {
        if (!reader().filter(leg -> leg.whenSettled(() -> deliver(leg, message, result)))
                .isPresent()) {
            result.accept(503);
        }
    }

    /** What the caller has read of an unfinished line belongs in the transcript. */
    void putDown() {
        if (text != null) {
            text.leave();
            String unfinished = line;
            if (!unfinished.isBlank()) {
                seat.record(record -> record.said(taker, unfinished));
            }
        }
    }

    private void edit() {
        editDue = false;
        if (seat.isLive() && medium().equals("rtt")) {
            text().edit(line);
        } else if (seat.isLive()) {
            line = "";
        }
    }

    private void deliver(Leg reader, CallerLink.Outgoing message, IntConsumer result) {
        if (!seat.isLive() || !reader.isLive()) {
            result.accept(503);
            return;
        }
        // The other parties get it once, however often the caller's MESSAGE must be sent.
        if (!message.text().isEmpty() && message.date().isAfter(lastWritten)) {
            lastWritten = message.date();
            line = "";
            text().line(message.text());
            seat.focus.changed();
        }
        if (!message.text().isEmpty() && !medium().equals("message")) {
            result.accept(200);
            return;
        }
        Content fields = message.callInfos().stream()
                .map(info -> Content.NONE.with(CallInfo.HEADER, info.toString()))
                .reduce(Content.NONE, Content::and)
                .with("Reply-To", message.replyTo())
                .with("Date", SipDate.format(message.date()));
        reader.request("MESSAGE", fields.and(Contents.of(message.parts())), result);
    }

    /** In a conference from the factory, no party need be known as the caller. */
    private Optional<Leg> reader() {
        return Optional.ofNullable(seat.focus.caller)
                .or(() -> seat.focus.live(Leg.class).stream().findFirst());
    }

    private TextParty text() {
        if (text == null) {
            text = seat.focus.mixer.text().join(seat.id, seat.name);
        }
        return text;
    }
}
