package org.beacon112.ejb.desk;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.List;
import java.util.regex.Pattern;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.ConversationStore;
import org.jspecify.annotations.Nullable;

/** What else a caller has had to do with this node's PSAPs. */
@ApplicationScoped
public class CallerHistory {
    private static final int MAX_EARLIER = 20;

    /** Addresses that stand for any caller who has none: RFC 3323's, and a phone's without a subscription. */
    private static final Pattern NOBODY =
            Pattern.compile("(?i)(?:anonymous|unavailable|unknown)@.*|.*@anonymous\\.invalid");

    @Inject
    private ConversationStore store;

    /**
     * The last conversations before this one, newest first.
     *
     * @param psap absent for all
     */
    public List<Conversation> before(Conversation conversation, @Nullable String psap) {
        return NOBODY.matcher(conversation.contact().caller().party()).matches()
                ? List.of()
                : store.earlier(conversation, psap, MAX_EARLIER);
    }
}
