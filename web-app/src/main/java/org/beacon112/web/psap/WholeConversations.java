package org.beacon112.web.psap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import java.util.Optional;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.ejb.translation.Translations;
import java.util.UUID;

/** Conversations with their transcripts, for the call log, which checks for itself who may see them. */
@ApplicationScoped
public class WholeConversations {
    @EJB
    private Psap psap;

    @Inject
    private Translations translations;

    public Optional<ConversationView> find(UUID id) {
        return psap.find(id).map(found -> ConversationView.of(found, psap.transcript(id), translations.of(id)));
    }
}
