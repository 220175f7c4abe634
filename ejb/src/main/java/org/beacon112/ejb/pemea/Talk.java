package org.beacon112.ejb.pemea;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executor;
import java.util.function.IntConsumer;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.pemea.RoomEntry;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.pemea.Participant;
import org.beacon112.protocol.pemea.RoomJson;
import org.beacon112.protocol.pemea.RoomMessage;

/** What is said in an open room (TS 103 756, 6.3 to 7). Every method runs in the room's turn. */
final class Talk {
    private static final Logger LOG = Logger.getLogger(Talk.class.getName());
    private static final int DELIVERED = 200;

    /** Of SIP's refusals, one that the PSAP does not answer by trying again. */
    static final int UNDELIVERABLE = 603;

    private final RoomContext context;
    private final UUID id;
    private final RoomJson json;
    private final Scribe scribe;
    private final Attendance attendance;
    private final Executor inTurn;

    /** The PSAP's messages that are in the history, but have not been sent to the caller. */
    private final Map<Integer, IntConsumer> awaitingCaller = new LinkedHashMap<>();

    private boolean over;

    Talk(RoomContext context, UUID id, Scribe scribe, Attendance attendance, Executor inTurn) {
        this.context = context;
        this.id = id;
        this.json = new RoomJson(id.toString());
        this.scribe = scribe;
        this.attendance = attendance;
        this.inTurn = inTurn;
    }

    void received(Line line, String frame) {
        scribe.log(RoomEntry.Kind.IN, line.pass().party(), frame);
        if (over) {
            return;
        }
        RoomMessage message;
        try {
            message = RoomJson.read(frame);
        } catch (BadJsonException e) {
            refuse(line, frame, String.valueOf(e.getMessage()));
            return;
        }
        Participant user = attendance.user(line).orElse(null);
        if (message instanceof RoomMessage.Join join) {
            join(line, join, frame);
        } else if (user == null) {
            refuse(line, frame, "JOIN must come first");
        } else if (scribe.isFull()) {
            refuse(line, frame, "the room's history is as long as it can be");
        } else if (message instanceof RoomMessage.Text text) {
            text(line, user, text, frame);
        } else if (message instanceof RoomMessage.Translations translations) {
            translations(line, user, translations);
        }
    }

    void left(Line line) {
        scribe.log(RoomEntry.Kind.NOTE, line.pass().party(), "A connection has closed.");
        if (attendance.left(line) && !over) {
            listUsers();
        }
    }

    /**
     * A call taker's message. The same one again is not repeated.
     *
     * @param wordings further ones go out as its TRANSLATION
     * @param result is told once the message has been sent to the caller, or cannot be any more
     */
    void fromPsap(int seq, List<Wording> wordings, IntConsumer result) {
        String messageId = "psap-" + seq;
        if (!scribe.knows(messageId)) {
            RoomJson.Listed psap = attendance.psap();
            Wording first = wordings.get(0);
            scribe.publish(
                    attendance.lines(),
                    json.text(messageId, psap.user(), new RoomMessage.Text(first, null), scribe.timestamp()));
            if (wordings.size() > 1) {
                publish(psap.user(), new RoomMessage.Translations(messageId, wordings.subList(1, wordings.size())));
            }
            translate(messageId, first, wordings);
        }
        awaitingCaller.put(seq, result);
        if (attendance.hasCaller()) {
            report(DELIVERED);
        }
    }

    void end() {
        over = true;
        report(UNDELIVERABLE);
        disconnect("The emergency has ended");
    }

    void disconnect(String reason) {
        List<Line> lines = attendance.allLines();
        lines.forEach(attendance::left);
        scribe.afterWriting(() -> lines.forEach(line -> line.close(reason)));
    }

    private void join(Line line, RoomMessage.Join join, String frame) {
        Pass pass = line.pass();
        if (attendance.isTaken(join.user().name(), pass.party())) {
            error(line, RoomJson.Reason.DUPLICATE_NAME, "another participant has that name");
        } else if (join.user().role() != pass.role()) {
            error(line, RoomJson.Reason.BAD_MESSAGE, "this token is for the role " + pass.role());
        } else if (!attendance.hasPlaceFor(pass)) {
            error(
                    line,
                    RoomJson.Reason.BAD_MESSAGE,
                    "the room has " + Attendance.MAX_MEMBERS + " participants already");
        } else {
            scribe.log(RoomEntry.Kind.JOINED, pass.party(), frame);
            attendance.joined(pass.party(), join, line);
            listUsers();
            scribe.replay(line, join.since());
            if (attendance.hasCaller()) {
                report(DELIVERED);
            }
        }
    }

    /** The sender's own copy is its acknowledgement, so it goes out only once the text is in the transcript. */
    private void text(Line line, Participant user, RoomMessage.Text text, String frame) {
        String messageId = UUID.randomUUID().toString();
        if (text.reference() != null && !scribe.knows(text.reference())) {
            refuse(line, frame, "reference is the id of no message in this room");
        } else if (toDesk(user.describe(), text.message(), messageId)) {
            scribe.publish(attendance.lines(), json.text(messageId, user, text, scribe.timestamp()));
            translate(messageId, text.message(), List.of());
        } else {
            error(line, RoomJson.Reason.BAD_MESSAGE, "the message could not be stored; send it again");
        }
    }

    private void translations(Line line, Participant user, RoomMessage.Translations translations) {
        if (!scribe.knows(translations.reference())) {
            error(line, RoomJson.Reason.BAD_MESSAGE, "reference is the id of no message in this room");
        } else if (translations.translations().stream()
                .allMatch(wording -> toDesk(
                        user.describe() + ", translating",
                        wording,
                        UUID.randomUUID().toString()))) {
            publish(user, translations);
        } else {
            error(line, RoomJson.Reason.BAD_MESSAGE, "the message could not be stored; send it again");
        }
    }

    /** Whatever is wrong with a caller's message, its text reaches the call taker. */
    private void refuse(Line line, String frame, String why) {
        Optional<String> text =
                line.pass().role() == Participant.Role.CALLER ? RoomJson.salvage(frame) : Optional.empty();
        String author = attendance
                .user(line)
                .orElse(new Participant("Caller", Participant.Role.CALLER))
                .describe();
        boolean kept = text.isPresent()
                && toDesk(
                        author, new Wording(null, text.get()), UUID.randomUUID().toString());
        error(line, RoomJson.Reason.BAD_MESSAGE, kept ? why + "; the call taker has the text all the same" : why);
    }

    private boolean toDesk(String author, Wording wording, String key) {
        try {
            context.desk().post(id, author, wording, key);
            return true;
        } catch (RuntimeException e) {
            LOG.warning("A text in room " + id + " was refused: " + Failures.kind(e));
            return false;
        }
    }

    /** Each translation follows when it is there. One that fails is left out. */
    @SuppressWarnings("FutureReturnValueIgnored") // nothing waits for a translation
    private void translate(String messageId, Wording original, List<Wording> given) {
        for (String language : attendance.lacking(original.language())) {
            if (given.stream().noneMatch(wording -> language.equalsIgnoreCase(wording.language()))) {
                context.translator()
                        .translate(original.text(), original.language(), language)
                        .thenAccept(translation -> inTurn.execute(() -> {
                            if (translation.isNeeded() && !over) {
                                Wording wording = new Wording(translation.language(), translation.text());
                                publish(Attendance.BOT, new RoomMessage.Translations(messageId, List.of(wording)));
                            }
                        }));
            }
        }
    }

    private void publish(Participant user, RoomMessage.Translations translations) {
        scribe.publish(
                attendance.lines(),
                json.translation(UUID.randomUUID().toString(), user, translations, scribe.timestamp()));
    }

    private void listUsers() {
        scribe.announce(attendance.lines(), json.userList(attendance.users(), scribe.timestamp()));
    }

    private void error(Line line, RoomJson.Reason reason, String why) {
        scribe.tell(line, json.error(reason, why, scribe.timestamp()));
    }

    private void report(int status) {
        awaitingCaller.values().forEach(result -> scribe.afterWriting(() -> result.accept(status)));
        awaitingCaller.clear();
    }
}
