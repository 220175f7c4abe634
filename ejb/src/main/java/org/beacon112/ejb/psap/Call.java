package org.beacon112.ejb.psap;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Conversation.Outcome;
import org.beacon112.persistence.psap.Conversation.Party;
import org.beacon112.persistence.psap.Conversation.State;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.additional.AdditionalData;
import org.jspecify.annotations.Nullable;

/** Keeps a call's SIP leg and its conversation in step. Not thread-safe. */
final class Call {
    /** TS 103 479, 6.1.2.2. */
    static final Duration RING_INTERVAL = Duration.ofSeconds(3);

    private static final int TEMPORARILY_UNAVAILABLE = 480;
    private static final int DECLINE = 603;

    private final CallLeg leg;
    private final Duration ringingTime;
    private AdditionalData additional = AdditionalData.NONE;
    private CallProfile profile = CallProfile.NONE;
    private Instant nextRing = Instant.MIN;
    private @Nullable String testAnswer;
    private boolean answered;
    private boolean ended;

    Call(CallLeg leg, Duration ringingTime) {
        this.leg = leg;
        this.ringingTime = ringingTime;
    }

    CallerLink link() {
        return leg;
    }

    Optional<CallControl> control() {
        return leg instanceof CallControl control ? Optional.of(control) : Optional.empty();
    }

    /** Tells the bridge what the change says of the caller's languages and assisting services. */
    void stored(Change change) {
        if (!change.data().isEmpty()) {
            additional = additional.merge(CallerData.of(change.data()).additional());
            profile = profile.and(CallProfile.in(change.data()));
            control()
                    .ifPresent(control -> control.learn(
                            profile,
                            additional.subscribers().stream()
                                    .flatMap(subscriber -> subscriber.vcards().stream())
                                    .toList()));
        }
    }

    void answerTest(String text) {
        testAnswer = text;
    }

    boolean isOver() {
        return leg.ending().isPresent();
    }

    /** Closes the conversation of a call that is over. */
    void settle(Conversation conversation, Draft draft, Instant now) {
        Optional<CallLeg.Ending> ending = leg.ending();
        if (ending.isPresent()) {
            switch (ending.get()) {
                case ABANDONED -> draft.close(Party.CALLER, Outcome.ABANDONED);
                case HUNG_UP -> draft.close(Party.CALLER, null);
                case BROKEN -> draft.close(Party.SYSTEM, Outcome.INTERRUPTED);
                case UNANSWERED -> draft.close(Party.SYSTEM, Outcome.UNANSWERED);
                case WITHDRAWN -> draft.close(Party.SYSTEM, Outcome.RETURNED);
            }
        } else if (conversation.state() == State.WAITING
                && !isHandedIn(conversation)
                && !now.isBefore(conversation.origin().startedAt().plus(ringingTime))) {
            draft.close(Party.SYSTEM, Outcome.UNANSWERED);
        }
    }

    /** Tells the caller what has become durable. */
    void signal(Conversation conversation, Instant now) {
        if (!answered && (conversation.state() == State.ACTIVE || testAnswer != null)) {
            answered = true;
            leg.answer(conversation.tally().extent().ecall(), testAnswer);
        }
        if (conversation.state() == State.CLOSED && !ended) {
            ended = true;
            int status = conversation.handling().closedBy() == Party.TAKER ? DECLINE : TEMPORARILY_UNAVAILABLE;
            control()
                    .filter(any -> conversation.handling().hasMoved())
                    .ifPresentOrElse(CallControl::release, () -> leg.end(status));
        }
        // Ticks come once a second: half of that keeps the mean at the interval.
        if (conversation.state() == State.WAITING && !now.plusMillis(500).isBefore(nextRing)) {
            nextRing = now.plus(RING_INTERVAL);
            leg.ring();
        }
    }

    /** Its caller has been answered already, and waits on the bridge for as long as it takes. */
    private static boolean isHandedIn(Conversation conversation) {
        return conversation.transfer() != null && conversation.transfer().direction() == Transfer.Direction.IN;
    }
}
