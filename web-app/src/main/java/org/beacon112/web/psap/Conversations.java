package org.beacon112.web.psap;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.RequestScoped;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import org.beacon112.ejb.psap.ConflictException;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Problem;

/** What the conversations' resources share. Another PSAP's conversation does not exist for a call taker. */
@RequestScoped
class Conversations {
    private static final Duration WAIT = Duration.ofSeconds(15);
    private static final Pattern ID = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

    @EJB
    private Psap psap;

    @Inject
    private CurrentUser current;

    Conversation visible(String id) {
        return Optional.of(id)
                .filter(ID.asMatchPredicate())
                .flatMap(valid -> psap.find(UUID.fromString(valid)))
                .filter(conversation ->
                        current.get().serves(conversation.origin().psap()))
                .orElseThrow(() -> new Problem(404, "There is no such conversation."));
    }

    static ConversationView await(CompletableFuture<Conversation> action) throws InterruptedException {
        try {
            return ConversationView.summary(action.get(WAIT.toSeconds(), TimeUnit.SECONDS));
        } catch (ExecutionException | TimeoutException e) {
            throw problem(e);
        }
    }

    static Problem problem(Throwable failure) {
        return ConflictException.in(failure)
                .map(conflict -> new Problem(409, String.valueOf(conflict.getMessage())))
                .orElseGet(() -> new Problem(503, "The database did not take the change; try again."));
    }
}
