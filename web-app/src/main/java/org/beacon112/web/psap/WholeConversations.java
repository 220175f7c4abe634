package org.beacon112.web.psap;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import java.util.UUID;
import org.beacon112.ejb.desk.Notes;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.ejb.translation.Translations;
import org.beacon112.web.Names;

/** Conversations with their transcripts, for the call log, which checks for itself who may see them. */
@ApplicationScoped
public class WholeConversations {
    @EJB
    private Psap psap;

    @Inject
    private Translations translations;

    @Inject
    private Notes notes;

    public Optional<NotesResource.SheetView> notes(UUID id) {
        return psap.find(id)
                .map(notes::of)
                .map(sheet -> new NotesResource.SheetView(
                        Optional.ofNullable(sheet.disposition()).map(Names::of).orElse(null),
                        sheet.notes().stream()
                                .map(note -> new NotesResource.NoteView(
                                        note.id().toString(), note.author(), note.at(), note.text()))
                                .toList()));
    }

    public Optional<ConversationView> find(UUID id) {
        return psap.find(id).map(found -> ConversationView.of(found, psap.transcript(id), translations.of(id)));
    }
}
