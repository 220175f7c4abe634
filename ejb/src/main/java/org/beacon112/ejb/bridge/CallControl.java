package org.beacon112.ejb.bridge;

import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.additional.VCard;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/**
 * One PSAP's seat in a call's conference. No method blocks. A result fails with {@code ConflictException} where the
 * action does not fit the call.
 */
public interface CallControl extends CallLeg {
    record BrowserAnswer(String sdp, String party) {}

    /** Comes before anything else, once the conversation exists. */
    void attach(CallRecord record);

    /** The conversation has learnt more of its caller. */
    void learn(CallProfile profile, List<VCard> cards);

    /** A seat for another PSAP of this node. It keeps what is said until it is attached. */
    CallControl share();

    /** Whether the caller has real-time text or a session of messages. */
    boolean hasText();

    /** Whether the other seat is in the same conference. */
    boolean isWith(CallControl other);

    /** The PSAP leaves, and the call goes on with the one that has taken it over. */
    void release();

    /** Completes when the outside PSAP has answered. */
    CompletableFuture<CallView> invitePsap(Transfer.Peer psap, String route, Briefing briefing);

    CompletableFuture<CallView> view();

    /** Replaces the party that this user had. */
    CompletableFuture<BrowserAnswer> joinBrowser(String user, SessionDescription offer);

    CompletableFuture<CallView> leaveBrowser(String user);

    CompletableFuture<CallView> hold(boolean held);

    /** @param party absent for whoever speaks */
    CompletableFuture<CallView> showVideo(@Nullable String party);

    CompletableFuture<CallView> changeMedia(Set<String> added, Set<String> removed);

    CompletableFuture<CallView> dial(String uri);

    /** @param service absent for {@link CallView#assistance} */
    CompletableFuture<CallView> addAssistant(@Nullable AssistingService service);

    CompletableFuture<CallView> mute(String party, boolean muted);

    CompletableFuture<CallView> drop(String party);

    /** Sends by real-time text whatever makes the user's unfinished line this one. */
    CompletableFuture<CallView> type(String user, String line);
}
