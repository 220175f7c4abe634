package org.beacon112.web.psap;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.ejb.psap.Reply;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.Bodies;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;
import org.beacon112.web.Unaudited;

/** What a call taker sends to a caller, and the files of a transcript. */
@Path("/api/v1/conversations")
@Produces("application/json")
@Allowed(Role.TAKER)
public class MessagesResource {
    private static final int MAX_TEXT = 10_000;
    private static final int MAX_KEY = 200;
    private static final int MAX_LANGUAGES = 10;
    private static final int MAX_FILE = 512 << 10;

    @EJB
    private Psap psap;

    @Inject
    private Conversations conversations;

    @Inject
    private CurrentUser current;

    @POST
    @Path("{id}/messages")
    public ConversationView reply(@PathParam("id") String id, InputStream body)
            throws IOException, InterruptedException {
        UUID conversation = conversations.visible(id).id();
        JsonBody json = JsonBody.read(body);
        String key = json.optionalText("key", MAX_KEY).orElse(null);
        List<JsonBody> texts = json.objects("texts", MAX_LANGUAGES);
        List<Wording> wordings = (texts.isEmpty() ? List.of(json) : texts)
                .stream().map(MessagesResource::wording).toList();
        return Conversations.await(
                psap.reply(conversation, current.get().name(), new Reply(wordings, null, key, null)));
    }

    @POST
    @Path("{id}/files")
    public ConversationView sendFile(
            @PathParam("id") String id,
            @QueryParam("name") @DefaultValue("") String name,
            @HeaderParam("Content-Type") @DefaultValue("") String type,
            InputStream body)
            throws IOException, InterruptedException {
        UUID conversation = conversations.visible(id).id();
        byte[] content = Bodies.read(body, MAX_FILE, "The file is larger than 512 kB.");
        if (content.length == 0) {
            throw new Problem(400, "The file is empty.");
        }
        Part files = Multipart.mixed(List.of(Attachment.part(type, name, content)));
        return Conversations.await(
                psap.reply(conversation, current.get().name(), new Reply(List.of(), files, null, null)));
    }

    /** Only what is a picture by its content may show in a page. All else is a download of no known type. */
    @GET
    @Path("{id}/messages/{seq}/files/{index}")
    @Produces("*/*")
    @Personal
    public Response file(@PathParam("id") String id, @PathParam("seq") String seq, @PathParam("index") String index) {
        UUID conversation = conversations.visible(id).id();
        Part part = Optional.of(conversation)
                .filter(any -> seq.matches("\\d{1,9}") && index.matches("\\d{1,9}"))
                .flatMap(any -> psap.file(conversation, Integer.parseInt(seq), Integer.parseInt(index)))
                .orElseThrow(() -> new Problem(404, "There is no such file."));
        Attachment file = Attachment.of(Integer.parseInt(index), part);
        String name = URLEncoder.encode(file.name(), UTF_8).replace("+", "%20").replace("*", "%2A");
        return Response.ok(part.decoded(), file.image() ? file.type() : Attachment.UNKNOWN_TYPE)
                .header("Content-Disposition", (file.image() ? "inline" : "attachment") + "; filename*=UTF-8''" + name)
                .header("Content-Security-Policy", "sandbox; default-src 'none'")
                .build();
    }

    @POST
    @Path("{id}/read")
    public ConversationView read(@PathParam("id") String id, InputStream body)
            throws IOException, InterruptedException {
        UUID conversation = conversations.visible(id).id();
        int seq = JsonBody.read(body).wholeNumber("seq").orElseThrow(() -> new Problem(400, "\"seq\" is missing."));
        return Conversations.await(psap.read(conversation, seq));
    }

    @POST
    @Path("{id}/typing")
    @Unaudited("Nothing of it is kept.")
    public ConversationView typing(@PathParam("id") String id, InputStream body)
            throws IOException, InterruptedException {
        return Conversations.await(
                psap.typing(conversations.visible(id).id(), JsonBody.read(body).flag("active")));
    }

    private static Wording wording(JsonBody json) {
        String language = json.optionalText("language", MAX_KEY).orElse(null);
        if (language != null && !Wording.isLanguage(language)) {
            throw new Problem(400, "\"language\" must be a tag such as de or fr-CH.");
        }
        return new Wording(language, json.text("text", MAX_TEXT));
    }
}
