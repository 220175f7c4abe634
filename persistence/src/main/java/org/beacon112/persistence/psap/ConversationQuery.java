package org.beacon112.persistence.psap;

import java.util.Comparator;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which conversations to list. What is absent or empty does not restrict.
 *
 * @param test lists test chats in place of real ones
 */
public record ConversationQuery(
        @Nullable String psap,
        @Nullable String callId,
        Set<Conversation.State> states,
        boolean test,
        boolean newestFirst,
        int limit,
        Set<Conversation.Outcome> outcomes,
        boolean byPriority) {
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
                && (outcomes.isEmpty() || (outcome != null && outcomes.contains(outcome)));
    }

    public Comparator<Conversation> order() {
        Comparator<Conversation> byAge =
                Comparator.comparing(conversation -> conversation.origin().startedAt());
        return Comparator.<Conversation>comparingInt(conversation ->
                        byPriority ? -conversation.origin().access().priority() : 0)
                .thenComparing(newestFirst ? byAge.reversed() : byAge);
    }
}
