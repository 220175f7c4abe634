package org.beacon112.web.psap;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.beacon112.ejb.bridge.AssistingServices;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.sip.NameAddress;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Problem;

/** Who is in a call, and calling back. */
@Path("/api/v1/conversations")
@Produces("application/json")
@Allowed(Role.TAKER)
public class PartiesResource {
    private static final int MAX_ADDRESS = 500;

    /** Long enough for a refusal by rule; a PSAP that is asked or rings shows in the call when it comes. */
    private static final long PSAP_WAIT_MILLIS = 1500;

    @EJB
    private Psap psap;

    @Inject
    private LiveCalls calls;

    @Inject
    private Conversations conversations;

    @Inject
    private AssistingServices directory;

    @Inject
    private CurrentUser current;

    @Inject
    private Settings settings;

    @POST
    @Path("{id}/call/parties")
    public CallView add(@PathParam("id") String id, InputStream body) throws IOException, InterruptedException {
        Conversation call = calls.visible(id);
        JsonBody json = JsonBody.read(body);
        if (json.has("service")) {
            AssistingService service = directory
                    .find(json.text("service", MAX_ADDRESS))
                    .orElseThrow(() -> new Problem(400, "\"service\" names no assisting service of the directory."));
            return LiveCalls.await(calls.answered(call).addAssistant(service));
        }
        if (json.has("assistance") && json.flag("assistance")) {
            return LiveCalls.await(calls.answered(call).addAssistant(null));
        }
        String to = json.text("to", MAX_ADDRESS).strip();
        Optional<Transfer.Peer> other = psap.transfers().named(to);
        if (other.isEmpty()) {
            String uri = uri(to);
            return LiveCalls.await(calls.answered(call).dial(uri));
        }
        if (!psap.transfers().targets(call.origin().psap()).contains(other.get())) {
            throw new Problem(403, "There is no agreement with " + other.get().name() + ".");
        }
        current.note("to: " + other.get().id());
        calls.answered(call);
        LiveCalls.await(psap.invite(call.id(), other.get())
                .thenApply(done -> true)
                .completeOnTimeout(false, PSAP_WAIT_MILLIS, TimeUnit.MILLISECONDS));
        return calls.view(id);
    }

    @POST
    @Path("{id}/call/parties/{party}/mute")
    public CallView mute(@PathParam("id") String id, @PathParam("party") String party, InputStream body)
            throws IOException, InterruptedException {
        return LiveCalls.await(calls.control(id).mute(party, JsonBody.read(body).flag("muted")));
    }

    @DELETE
    @Path("{id}/call/parties/{party}")
    public CallView drop(@PathParam("id") String id, @PathParam("party") String party) throws InterruptedException {
        return LiveCalls.await(calls.control(id).drop(party));
    }

    @POST
    @Path("{id}/callback")
    public ConversationView callBack(@PathParam("id") String id, InputStream body)
            throws IOException, InterruptedException {
        Conversation earlier = conversations.visible(id);
        PushbackInputStream content = new PushbackInputStream(body);
        int first = content.read();
        Optional<String> to = Optional.empty();
        if (first >= 0) {
            content.unread(first);
            to = JsonBody.read(content).optionalText("to", MAX_ADDRESS).map(this::uri);
        }
        return Conversations.await(psap.calls().callBack(earlier, current.get().name(), to.orElse(null)));
    }

    private String uri(String text) {
        String to = text.strip();
        if (to.matches("\\+?[\\d ()./-]*\\d")) {
            return "sip:" + to.replaceAll("[^\\d+]", "") + "@" + settings.get(Keys.DOMAIN) + ";user=phone";
        }
        if (!NameAddress.isDiallable(to)) {
            throw new Problem(400, "\"to\" must be a telephone number, or a SIP or tel URI.");
        }
        return to;
    }
}
