package org.beacon112.web.psap;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Problem;

/** What the calls' resources share. */
@RequestScoped
class LiveCalls {
    private static final Duration WAIT = Duration.ofSeconds(15);

    @EJB
    private Psap psap;

    @Inject
    private Conversations conversations;

    @Inject
    private CurrentUser current;

    Conversation visible(String id) {
        Conversation conversation = conversations.visible(id);
        if (conversation.channel() != Conversation.Channel.CALL) {
            throw new Problem(404, "The conversation is no call.");
        }
        return conversation;
    }

    CallView view(String id) throws InterruptedException {
        Conversation call = visible(id);
        Optional<CallControl> control = psap.control(call.id());
        return control.isPresent() ? await(control.get().view()) : CallView.ended(call, System.currentTimeMillis());
    }

    CallControl control(String id) {
        return control(visible(id));
    }

    CallControl control(Conversation call) {
        return psap.control(call.id()).orElseThrow(() -> new Problem(409, "The call has ended."));
    }

    /** Answers it first, if it rings. */
    CallControl answered(Conversation call) throws InterruptedException {
        if (call.state() == Conversation.State.WAITING) {
            await(psap.answer(call.id(), current.get().name()));
        }
        return control(call);
    }

    static <T> T await(CompletableFuture<T> action) throws InterruptedException {
        try {
            return action.get(WAIT.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw Conversations.problem(e);
        }
    }
}
