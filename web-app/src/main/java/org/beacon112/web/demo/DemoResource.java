package org.beacon112.web.demo;

import jakarta.inject.Inject;
import jakarta.json.JsonNumber;
import jakarta.ws.rs.DELETE;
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
import java.util.Optional;
import org.beacon112.cli.chat.app.Caller;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.settings.DeskKeys;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** The demo's caller page and its simulated traffic. On any other node these routes do not exist. */
@Path("/api/v1/demo")
@Produces("application/json")
@Allowed(Role.TAKER)
public class DemoResource {
    private static final int MAX_TEXT = 2000;
    private static final int MAX_WORD = 100;

    public record TrafficView(boolean on, @Nullable Instant until) {}

    public record LineView(
            boolean fromCaller,
            String text,
            Instant at,
            @Nullable String status) {}

    public record PsapView(@Nullable String id, String name) {}

    /** @param ended how, where it has */
    public record CallerView(
            String id,
            @Nullable String callId,
            @Nullable PsapView psap,
            boolean typing,
            @Nullable String ended,
            List<LineView> lines) {}

    @Inject
    private Settings settings;

    @Inject
    private Traffic traffic;

    @Inject
    private Phones phones;

    @Inject
    private LocalPsaps psaps;

    @Inject
    private CurrentUser current;

    @GET
    @Path("traffic")
    public TrafficView traffic() {
        requireDemo();
        Optional<Instant> until = traffic.until();
        return new TrafficView(until.isPresent(), until.orElse(null));
    }

    @PUT
    @Path("traffic")
    public TrafficView switchTraffic(InputStream body) throws IOException {
        requireDemo();
        if (JsonBody.read(body).flag("on")) {
            traffic.start();
        } else {
            traffic.stop();
        }
        return traffic();
    }

    @POST
    @Path("callers")
    public CallerView call(InputStream body) throws IOException {
        requireDemo();
        return caller(phones.open(current.get().name(), opening(JsonBody.read(body)))
                .orElseThrow(() -> new Problem(429, "The demo has " + Phones.MAX_OPEN + " callers already; end one.")));
    }

    @GET
    @Path("callers/{id}")
    public CallerView caller(@PathParam("id") String id) {
        DemoCaller caller = own(id);
        return new CallerView(
                id,
                caller.callId(),
                Optional.ofNullable(caller.psap()).map(this::psap).orElse(null),
                caller.isTakerTyping(),
                caller.ended().map(ended -> Names.of(ended.outcome())).orElse(null),
                caller.read().stream()
                        .map(line -> new LineView(
                                line.fromCaller(),
                                line.text(),
                                line.at(),
                                line.status() == null ? null : Names.of(line.status())))
                        .toList());
    }

    @POST
    @Path("callers/{id}/messages")
    public CallerView say(@PathParam("id") String id, InputStream body) throws IOException, InterruptedException {
        if (!open(id).say(JsonBody.read(body).text("text", MAX_TEXT))) {
            throw new Problem(429, "The caller's earlier messages are still under way.");
        }
        return caller(id);
    }

    @PUT
    @Path("callers/{id}/location")
    public CallerView move(@PathParam("id") String id, InputStream body) throws IOException {
        open(id).move(position(JsonBody.read(body)));
        return caller(id);
    }

    @DELETE
    @Path("callers/{id}")
    public CallerView hangUp(@PathParam("id") String id) {
        own(id).hangUp();
        return caller(id);
    }

    private void requireDemo() {
        if (!DeskKeys.hasDemoTools(settings)) {
            throw new Problem(404, "This node is not the demo.");
        }
    }

    private DemoCaller own(String id) {
        requireDemo();
        return phones.find(current.get().name(), id).orElseThrow(() -> new Problem(404, "There is no such caller."));
    }

    private DemoCaller open(String id) {
        DemoCaller caller = own(id);
        if (caller.ended().isPresent()) {
            throw new Problem(409, "The chat has ended.");
        }
        return caller;
    }

    private PsapView psap(String uri) {
        return psaps.named(uri)
                .map(local -> new PsapView(local.id(), local.name()))
                .orElse(new PsapView(null, uri));
    }

    private Opening opening(JsonBody json) {
        String service = json.optionalText("service", MAX_WORD).orElse(ServiceUrn.SOS.value());
        if (ServiceUrn.parse(service).filter(ServiceUrn::isEmergency).isEmpty()) {
            throw new Problem(400, "\"service\" must be urn:service:sos, or one below it.");
        }
        // One address for each user, so that the desk knows the caller again.
        String address = "sip:" + current.get().name().replaceAll("[^\\w.-]", "-") + "@caller-page.invalid";
        try {
            return new Opening(
                    new Caller(address, "Demo caller"),
                    service,
                    json.has("lat") || json.has("lon") ? DemoCaller.at(position(json)) : null,
                    json.text("text", MAX_TEXT),
                    json.optionalText("language", MAX_WORD).stream().toList());
        } catch (IllegalArgumentException e) {
            throw new Problem(400, "The chat cannot start: " + e.getMessage() + ".");
        }
    }

    private static Position position(JsonBody json) {
        if (json.object().get("lat") instanceof JsonNumber lat
                && json.object().get("lon") instanceof JsonNumber lon
                && Math.abs(lat.doubleValue()) <= 90
                && Math.abs(lon.doubleValue()) <= 180) {
            return new Position(lat.doubleValue(), lon.doubleValue());
        }
        throw new Problem(400, "\"lat\" must be a number from -90 to 90, and \"lon\" one from -180 to 180.");
    }
}
