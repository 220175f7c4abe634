package org.beacon112.ejb.calllog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.UUID;
import org.beacon112.ejb.esrp.Account;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.psap.Calls;
import org.beacon112.persistence.calllog.LoggedCall;
import org.beacon112.persistence.calllog.LoggedCall.Outcome;
import org.beacon112.persistence.esrp.RoutingRecord;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.service.ServiceUrn;

/** What the call log makes of conversations and routing decisions. */
final class Lines {
    private Lines() {}

    static LoggedCall of(Conversation conversation) {
        Conversation.Origin origin = conversation.origin();
        Conversation.Handling handling = conversation.handling();
        return new LoggedCall(
                conversation.id(),
                conversation.version(),
                new LoggedCall.Arrival(
                        origin.startedAt(),
                        origin.callId(),
                        LoggedCall.Party.of(conversation.contact().caller()),
                        origin.service(),
                        conversation.channel(),
                        origin.test(),
                        origin.psap(),
                        origin.step()),
                new LoggedCall.Fate(
                        outcome(conversation), handling.answeredAt(), handling.closedAt(), handling.taker(), null));
    }

    /** For a decision from before there was a call log. Empty where a conversation tells of it. */
    static Optional<LoggedCall> of(RoutingRecord routing) {
        Optional<Account> account = Account.of(routing);
        boolean busy = account.filter(Account::busy).isPresent();
        boolean handover = account.isEmpty() && routing.step() == RoutingStep.DIRECT;
        if (handover || (!busy && Decision.isLocal(routing.destination()))) {
            return Optional.empty();
        }
        boolean test = account.map(known -> known.grounds().facts().test())
                .orElseGet(() -> new ServiceUrn(routing.service()).isTest());
        return Optional.of(new LoggedCall(
                UUID.nameUUIDFromBytes((routing.callId() + " " + routing.at()).getBytes(UTF_8)),
                0,
                new LoggedCall.Arrival(
                        routing.at(),
                        routing.callId(),
                        LoggedCall.Party.of(routing.caller()),
                        routing.service(),
                        routing.method().equals("INVITE") ? Conversation.Channel.CALL : Conversation.Channel.CHAT,
                        test,
                        routing.destination(),
                        routing.step()),
                new LoggedCall.Fate(busy ? Outcome.REFUSED : Outcome.FORWARDED, null, null, null, null)));
    }

    private static Outcome outcome(Conversation conversation) {
        Conversation.Handling handling = conversation.handling();
        if (Calls.isCallback(conversation.origin())) {
            return Outcome.CALLBACK;
        }
        if (handling.outcome() != null) {
            return switch (handling.outcome()) {
                case ABANDONED -> Outcome.ABANDONED;
                case UNANSWERED -> Outcome.UNANSWERED;
                case INTERRUPTED -> Outcome.INTERRUPTED;
                case TRANSFERRED -> Outcome.TRANSFERRED;
                case REDIRECTED -> Outcome.REDIRECTED;
                case RETURNED -> Outcome.RETURNED;
            };
        }
        if (handling.answeredAt() != null) {
            return Outcome.ANSWERED;
        }
        if (handling.state() != Conversation.State.CLOSED) {
            return Outcome.WAITING;
        }
        if (conversation.origin().test() || handling.closedBy() == Conversation.Party.TAKER) {
            return Outcome.CLOSED;
        }
        return handling.closedBy() == Conversation.Party.CALLER ? Outcome.ABANDONED : Outcome.UNANSWERED;
    }
}
