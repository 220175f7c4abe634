package org.beacon112.web.psap;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.beacon112.ejb.bridge.CallControl;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;
import org.beacon112.web.Unaudited;

/** What a call taker does with a call's media. */
@Path("/api/v1/conversations")
@Produces("application/json")
@Allowed(Role.TAKER)
public class CallResource {
    private static final int MAX_SDP = 64 << 10;
    private static final int MAX_LINE = 2000;
    private static final int MAX_ID = 64;

    @Inject
    private LiveCalls calls;

    @Inject
    private CurrentUser current;

    @GET
    @Path("{id}/call")
    @Personal
    public CallView get(@PathParam("id") String id) throws InterruptedException {
        return calls.view(id);
    }

    @POST
    @Path("{id}/call/webrtc")
    public CallControl.BrowserAnswer join(@PathParam("id") String id, InputStream body)
            throws IOException, InterruptedException {
        Conversation call = calls.visible(id);
        SessionDescription offer;
        try {
            offer = SessionDescription.parse(JsonBody.read(body).text("sdp", MAX_SDP));
        } catch (SdpException e) {
            throw new Problem(400, "\"sdp\" cannot be read: " + e.getMessage());
        }
        return LiveCalls.await(calls.answered(call).joinBrowser(current.get().name(), offer));
    }

    @DELETE
    @Path("{id}/call/webrtc")
    public CallView leave(@PathParam("id") String id) throws InterruptedException {
        return LiveCalls.await(calls.control(id).leaveBrowser(current.get().name()));
    }

    @POST
    @Path("{id}/call/hold")
    public CallView hold(@PathParam("id") String id, InputStream body) throws IOException, InterruptedException {
        return LiveCalls.await(calls.control(id).hold(JsonBody.read(body).flag("held")));
    }

    @POST
    @Path("{id}/call/video")
    public CallView video(@PathParam("id") String id, InputStream body) throws IOException, InterruptedException {
        return LiveCalls.await(calls.control(id)
                .showVideo(JsonBody.read(body).optionalText("party", MAX_ID).orElse(null)));
    }

    @POST
    @Path("{id}/call/media")
    public CallView media(@PathParam("id") String id, InputStream body) throws IOException, InterruptedException {
        CallControl control = calls.control(id);
        JsonBody json = JsonBody.read(body);
        return LiveCalls.await(control.changeMedia(kinds(json, "add"), kinds(json, "remove")));
    }

    @POST
    @Path("{id}/call/text")
    @Unaudited("Each key is a request; the finished line is recorded as a message.")
    public void type(@PathParam("id") String id, InputStream body) throws IOException, InterruptedException {
        Conversation call = calls.visible(id);
        String line = JsonBody.read(body)
                .optionalText("line", MAX_LINE)
                .orElseThrow(() -> new Problem(400, "\"line\" is missing."));
        LiveCalls.await(calls.answered(call).type(current.get().name(), line));
    }

    private static Set<String> kinds(JsonBody json, String name) {
        List<String> kinds = Words.of(json, name, CallProfile.MEDIA.size());
        if (!CallProfile.MEDIA.containsAll(kinds)) {
            throw new Problem(400, "\"" + name + "\" takes " + String.join(", ", CallProfile.MEDIA) + ".");
        }
        return Set.copyOf(kinds);
    }
}
