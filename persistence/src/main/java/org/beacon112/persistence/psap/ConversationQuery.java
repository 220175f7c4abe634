package org.beacon112.persistence.psap;

import java.time.Instant;
import java.util.Comparator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which conversations to list. What is absent or empty does not restrict.
 *
 * @param test lists test chats in place of real ones
 * @param after the last of the page before; it need not match any longer
 */
public record ConversationQuery(
        @Nullable String psap,
        @Nullable String callId,
        Set<Conversation.State> states,
        boolean test,
        boolean newestFirst,
        int limit,
        Set<Conversation.Outcome> outcomes,
        boolean byPriority,
        @Nullable Conversation after) {
    public ConversationQuery(
            @Nullable String psap,
            @Nullable String callId,
            Set<Conversation.State> states,
            boolean test,
            boolean newestFirst,
            int limit,
            Set<Conversation.Outcome> outcomes,
            boolean byPriority) {
        this(psap, callId, states, test, newestFirst, limit, outcomes, byPriority, null);
    }

    public ConversationQuery(
            @Nullable String psap,
            @Nullable String callId,
            Set<Conversation.State> states,
            boolean test,
            boolean newestFirst,
            int limit) {
        this(psap, callId, states, test, newestFirst, limit, Set.of(), false);
    }

    public boolean matches(Conversation conversation) {
        Conversation.Origin origin = conversation.origin();
        Conversation.Outcome outcome = conversation.handling().outcome();
        return (psap == null || psap.equals(origin.psap()))
                && (callId == null || callId.equals(origin.callId()))
                && states.contains(conversation.state())
                && test == origin.test()
                && (outcomes.isEmpty() || (outcome != null && outcomes.contains(outcome)))
                && (after == null || order().compare(after, conversation) < 0);
    }

    public Comparator<Conversation> order() {
        // As text, which is how the databases order a UUID.
        Comparator<Conversation> byAge = Comparator.<Conversation, Instant>comparing(
                        conversation -> conversation.origin().startedAt())
                .thenComparing(conversation -> conversation.id().toString());
        return Comparator.<Conversation>comparingInt(conversation ->
                        byPriority ? -conversation.origin().access().priority() : 0)
                .thenComparing(newestFirst ? byAge.reversed() : byAge);
    }
}
