package org.beacon112.persistence.psap;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which conversations to list. What is absent does not restrict.
 *
 * @param test lists test chats in place of real ones
 */
public record ConversationQuery(
        @Nullable String psap,
        @Nullable String callId,
        Set<Conversation.State> states,
        boolean test,
        boolean newestFirst,
        int limit) {
    public boolean matches(Conversation conversation) {
        Conversation.Origin origin = conversation.origin();
        return (psap == null || psap.equals(origin.psap()))
                && (callId == null || callId.equals(origin.callId()))
                && states.contains(conversation.state())
                && test == origin.test();
    }
}
