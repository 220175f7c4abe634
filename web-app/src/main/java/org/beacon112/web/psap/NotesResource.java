package org.beacon112.web.psap;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.desk.CallerHistory;
import org.beacon112.ejb.desk.NoteEvents;
import org.beacon112.ejb.desk.Notes;
import org.beacon112.persistence.desk.Note;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Names;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** What call takers put on record about a conversation, and what is on record about its caller. */
@Path("/api/v1/conversations")
@Produces("application/json")
@Allowed(Role.TAKER)
public class NotesResource {
    private static final int MAX_TEXT = 4000;

    public record NoteView(
            String id, String author, Instant at, @Nullable String text) {}

    public record SheetView(@Nullable String disposition, List<NoteView> notes) {}

    public record EarlierView(
            ConversationView conversation, @Nullable String disposition) {}

    @Inject
    private Conversations conversations;

    @Inject
    private Notes notes;

    @Inject
    private CallerHistory history;

    @Inject
    private NoteEvents events;

    @Inject
    private CurrentUser current;

    @GET
    @Path("{id}/notes")
    @Personal
    public SheetView sheet(@PathParam("id") String id) {
        return view(conversations.visible(id));
    }

    @POST
    @Path("{id}/notes")
    public SheetView write(@PathParam("id") String id, InputStream body) throws IOException {
        return add(
                conversations.visible(id),
                JsonBody.read(body).text("text", MAX_TEXT).strip(),
                null);
    }

    @PUT
    @Path("{id}/disposition")
    public SheetView dispose(@PathParam("id") String id, InputStream body) throws IOException {
        Conversation conversation = conversations.visible(id);
        String name = JsonBody.read(body).text("disposition", MAX_TEXT);
        Note.Disposition disposition = Stream.of(Note.Disposition.values())
                .filter(one -> Names.of(one).equals(name))
                .findFirst()
                .orElseThrow(() -> new Problem(
                        400,
                        "\"disposition\" must be one of "
                                + Stream.of(Note.Disposition.values())
                                        .map(Names::of)
                                        .collect(Collectors.joining(", "))
                                + "."));
        current.note("disposition: " + name);
        return add(conversation, null, disposition);
    }

    @GET
    @Path("{id}/earlier")
    @Personal
    public List<EarlierView> earlier(@PathParam("id") String id) {
        List<Conversation> earlier =
                history.before(conversations.visible(id), current.get().psap());
        Map<UUID, Note.Disposition> dispositions =
                notes.dispositions(earlier.stream().map(Conversation::id).toList());
        return earlier.stream()
                .map(one -> new EarlierView(ConversationView.summary(one), name(dispositions.get(one.id()))))
                .toList();
    }

    private SheetView add(Conversation conversation, @Nullable String text, Note.@Nullable Disposition disposition) {
        if (!notes.add(conversation.id(), current.get().name(), text, disposition)) {
            throw new Problem(409, "A conversation takes at most " + Notes.MAX_NOTES + " notes and outcomes.");
        }
        events.publish(conversation);
        return view(conversation);
    }

    private SheetView view(Conversation conversation) {
        Notes.Sheet sheet = notes.of(conversation);
        return new SheetView(
                name(sheet.disposition()),
                sheet.notes().stream()
                        .map(note -> new NoteView(note.id().toString(), note.author(), note.at(), note.text()))
                        .toList());
    }

    private static @Nullable String name(Note.@Nullable Disposition disposition) {
        return disposition == null ? null : Names.of(disposition);
    }
}
