package org.beacon112.ejb.bridge;

import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.persistence.psap.Conversation;
import org.jspecify.annotations.Nullable;

/** A call's conversation, as its seat in the conference sees it. No method blocks. */
public interface CallRecord extends CallLeg.Events {
    Conversation conversation();

    /**
     * A finished line of real-time text, or a message of a session. It is stored even if the call has just ended.
     *
     * @param key the same line has the same key at every PSAP
     * @param author absent for the caller
     */
    void heard(String key, @Nullable String author, String text);

    /** What a call taker had typed, and so sent, without finishing the line. */
    void said(String taker, String text);

    /** Keeps what a callback needs. */
    void keep(CallProfile profile);

    void fault(String sentence);

    CompletableFuture<Briefing> briefing();
}
