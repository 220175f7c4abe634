package org.beacon112.sip.app.bridge;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beacon112.ejb.bridge.Assistance;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.ejb.bridge.CallRecord;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.LocalPsap;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.media.Party;
import org.beacon112.media.recording.CallRecording;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.additional.VCard;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Received;
import org.jspecify.annotations.Nullable;

/** A PSAP of this node in a conference: one conversation, its recording, and its call takers' browsers. */
final class Seat extends Member {
    /** While the conversation is being opened. */
    private static final int MAX_EARLY = 1024;

    final Pen pen = new Pen(this);
    Approach approach = Approach.NONE;
    CallProfile profile = CallProfile.NONE;
    List<VCard> cards = List.of();

    /** For any thread. */
    volatile CallLeg.@Nullable Ending ending;

    volatile boolean hasText;

    private final List<Consumer<CallRecord>> early = new ArrayList<>();
    private final List<Consumer<Receipt>> unanswered = new ArrayList<>();
    private final Set<String> recorded = new HashSet<>();
    private @Nullable CallRecord conversation;
    private @Nullable CallRecording recording;
    private long version;

    Seat(Focus focus) {
        super(focus, Role.PSAP, "PSAP", null);
    }

    void attach(CallRecord record) {
        LocalPsap own = focus.node.psaps().get(record.conversation().origin().psap());
        name = own.name();
        uri = own.uri();
        conversation = record;
        unanswered.clear();
        early.forEach(task -> task.accept(record));
        early.clear();
        focus.changed();
    }

    Optional<CallRecord> conversation() {
        return Optional.ofNullable(conversation);
    }

    /** Runs the task when there is a conversation. */
    void record(Consumer<CallRecord> task) {
        if (conversation != null) {
            task.accept(conversation);
        } else if (early.size() < MAX_EARLY) {
            early.add(task);
        }
    }

    void hear(Talk.Line line) {
        record(record -> record.heard(line.key(), line.author(), line.text()));
    }

    void keep(CallProfile more) {
        CallProfile all = profile.and(more);
        if (!all.equals(profile) && !isTest()) {
            profile = all;
            record(record -> record.keep(all));
        }
    }

    /** A location refresh (TS 103 479, 6.1.4), a new MSD (RFC 8147, 6), or a text (TS 103 479, 6.7). */
    void deliver(Received request, Consumer<Receipt> answer) {
        if (conversation == null && early.size() >= MAX_EARLY) {
            answer.accept(Receipt.NOT_STORED);
            return;
        }
        if (conversation == null) {
            unanswered.add(answer);
        }
        record(record -> {
            Conversation known = record.conversation();
            Content own =
                    Content.NONE.with(CallInfo.HEADER, "<" + known.origin().callId() + ">");
            Headers headers = header -> Stream.concat(request.values(header).stream(), own.values(header).stream())
                    .toList();
            record.received(
                    EmergencyRequest.read(
                            request.method(),
                            known.origin().service(),
                            headers,
                            request.body(),
                            known.contact().caller()),
                    receipt -> focus.node.loop().execute(() -> answer.accept(receipt)));
        });
    }

    void answer(boolean msdRead, @Nullable String testAnswer) {
        if (state != State.RINGING) {
            return;
        }
        state = State.CONNECTED;
        if (testAnswer == null) {
            recording = focus.node.record(
                    requireNonNull(conversation).conversation(), focus.mixer.conference(), focus.mixer.text());
            pen.pickUp();
        }
        approach.answer(msdRead, testAnswer);
        recordMembers();
        focus.changed();
    }

    /** A call that is passed on while it rings is answered first: only the bridge can pass it on. */
    void bridgeCaller() {
        if (state == State.RINGING) {
            approach.answer(
                    conversation != null
                            && conversation.conversation().tally().extent().ecall(),
                    null);
        }
    }

    /** The conversation is closed. */
    void close(int status) {
        if (isLive() && approach.close(status)) {
            focus.closedBy(this);
        }
    }

    void leave(CallLeg.Ending how) {
        if (!isLive()) {
            return;
        }
        boolean waiting = state == State.RINGING && how == CallLeg.Ending.HUNG_UP;
        CallLeg.Ending told = waiting ? CallLeg.Ending.ABANDONED : how;
        state = State.ENDED;
        focus.live(Browser.class).stream()
                .filter(browser -> browser.seat.equals(this))
                .forEach(Browser::drop);
        pen.putDown();
        unanswered.forEach(answer -> answer.accept(Receipt.CHAT_CLOSED));
        unanswered.clear();
        if (conversation == null) {
            early.clear();
        }
        approach.over(told);
        approach = Approach.NONE;
        focus.mixer.afterText(() -> {
            Optional.ofNullable(recording).ifPresent(CallRecording::close);
            ending = told;
            record(CallRecord::ended);
            refresh();
        });
        if (focus.held) {
            focus.hold(false);
        }
        focus.left(this);
    }

    void refresh() {
        hasText = !pen.medium().equals("message");
        if (conversation != null && !isTest()) {
            recordMembers();
            focus.node.publish(call());
        }
    }

    Assistance assistance() {
        return new Assistance(profile, cards, focus.invitations.referred());
    }

    /** None where that service is in the call already. */
    Optional<CallView.Suggestion> suggestion() {
        return assistance()
                .suggest(focus.node.directory(), focus::languages)
                .filter(service -> focus.invitations.find(service.uri()).isEmpty());
    }

    CallView call() {
        Conversation known = requireNonNull(conversation).conversation();
        // Taken from the clock, so that it is comparable with that of a call that is over.
        version = Math.max(version + 1, System.currentTimeMillis());
        if (!isLive()) {
            return CallView.ended(known, version);
        }
        Leg caller = focus.caller;
        boolean dialling = caller instanceof OutgoingLeg && caller.state != State.CONNECTED;
        return new CallView(
                known.id().toString(),
                known.origin().psap(),
                version,
                state == State.RINGING ? "ringing" : dialling ? "dialling" : "connected",
                focus.held,
                pen.medium(),
                focus.shown == null ? null : focus.shown.id,
                focus.keys,
                pen.line(),
                assistance().languages(),
                suggestion().orElse(null),
                caller == null ? null : caller.fault,
                focus.members().stream()
                        .filter(member -> !member.equals(this) && member.state != State.ENDED)
                        .map(Member::view)
                        .toList());
    }

    @Override
    Optional<Party> party() {
        return Optional.empty();
    }

    @Override
    void drop() {
        leave(CallLeg.Ending.WITHDRAWN);
    }

    private boolean isTest() {
        return conversation != null && conversation.conversation().origin().test();
    }

    private void recordMembers() {
        for (Member member : focus.live(Member.class)) {
            boolean ready = member instanceof Seat || member.party().isPresent();
            if (recording != null && isLive() && ready && recorded.add(member.id)) {
                recording.add(member.id, member.name, member.party().orElse(null));
            }
        }
    }
}
