package org.beacon112.ejb.pemea;

import static java.util.Objects.requireNonNullElse;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.esrp.Router;
import org.beacon112.ejb.fetch.Exchanges;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Secret;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.persistence.pemea.StoredRoom;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.pemea.Capabilities;
import org.beacon112.protocol.pemea.EmergencyContext;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.Keys;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Takes emergencies from PEMEA nodes, and routes each to a desk as the ESRP would. An id is its node's own, so no node
 * sees another's. The methods wait for the database.
 */
@ApplicationScoped
public class Emergencies {
    private static final Logger LOG = Logger.getLogger(Emergencies.class.getName());
    private static final String ANONYMOUS = "sip:anonymous@anonymous.invalid";

    /** What became of an emergency that a node has told. */
    public sealed interface Outcome {
        record Taken(RoomView view, boolean isNew, List<String> warnings) implements Outcome {}

        /** An emergency with that id has ended. */
        record Ended() implements Outcome {}

        /** No desk has a place, or a rule answers busy. */
        record Busy() implements Outcome {}
    }

    private record Put(String node, String id, EmergencyContext context) {}

    private record Done(Outcome outcome) {}

    @Inject
    private FarRooms far;

    @Inject
    private Settings settings;

    @Inject
    private Secret secret;

    @Inject
    private Rooms rooms;

    @Inject
    private Router router;

    @Inject
    private Fetcher fetcher;

    @EJB
    private Psap psap;

    void join(@Observes Cluster.Joining cluster) {
        far.serve(cluster.peers(), Put.class, asked -> new Done(put(asked.node(), asked.id(), asked.context())));
    }

    /** Opens the emergency's conversation, or adds to it. */
    public Outcome put(String node, String id, EmergencyContext context) {
        String callId = callId(node, id);
        Optional<StoredRoom> known = rooms.byCallId(callId).map(RoomView::room);
        Optional<Outcome> elsewhere = known.flatMap(room -> far.ask(room.id(), new Put(node, id, context), Done.class))
                .map(Done::outcome);
        if (elsewhere.isPresent()) {
            return elsewhere.get();
        }
        known.ifPresent(room -> rooms.find(room.id()));
        Optional<Conversation> running = known.flatMap(room -> psap.find(room.id()));
        if (running.filter(conversation -> conversation.state() == Conversation.State.CLOSED)
                .isPresent()) {
            return new Outcome.Ended();
        }
        List<String> warnings = new ArrayList<>(context.warnings());
        Capabilities offered = requireNonNullElse(context.capabilities(), Capabilities.NONE);
        Capabilities usable = new Capabilities(
                callable("IM", offered.im(), warnings),
                callable("Location_Update", offered.locationUpdate(), warnings));
        StoredRoom.Provider provider = known.isPresent() && context.capabilities() == null
                ? known.get().provider()
                : new StoredRoom.Provider(
                        usable.im(),
                        callable("onCapSupportPost", context.onCapSupportPost(), warnings),
                        usable.support(),
                        false);
        if (provider.imUri() == null) {
            warnings.add("No chat can be opened without a usable IM capability.");
        }
        EmergencyRequest request = request(
                callId,
                context,
                usable,
                running.map(conversation -> conversation.contact().caller()));
        Optional<Decision> decision = running.map(Conversation::origin)
                .map(origin -> new Decision(origin.psap(), origin.step(), origin.explanation(), null, null))
                .or(() -> route(request));
        if (decision.isEmpty()) {
            return new Outcome.Busy();
        }
        Room room = rooms.of(PsapDesk.await(psap.rooms().open(request, decision.get())), provider);
        return new Outcome.Taken(PsapDesk.await(room.offered(provider)), known.isEmpty(), warnings);
    }

    public Optional<RoomView> find(String node, String id) {
        return rooms.byCallId(callId(node, id));
    }

    /** Ends conversation and room. False if there never was such an emergency. */
    public boolean delete(String node, String id) {
        Optional<RoomView> view = find(node, id);
        view.flatMap(found -> rooms.find(found.room().id())).map(Room::end).ifPresent(PsapDesk::await);
        return view.isPresent();
    }

    private String callId(String node, String id) {
        return Identifier.CALL.urn(secret.derive("PEMEA", node, id), settings.get(Keys.DOMAIN));
    }

    /** A token may travel without TLS to loopback alone (RFC 6750, 5.3). */
    private @Nullable String callable(String what, @Nullable String uri, List<String> warnings) {
        if (uri == null) {
            return null;
        }
        Optional<URI> url =
                Exchanges.url(uri).filter(parsed -> Exchanges.isSecure(parsed) || Exchanges.isLoopback(parsed));
        if (url.isEmpty() || !fetcher.allows(uri)) {
            warnings.add(
                    what + " was not used: its URI must be https, on a host in " + LisKeys.FETCH_HOSTS.name() + ".");
            return null;
        }
        return url.get().toASCIIString();
    }

    private static EmergencyRequest request(
            String callId, EmergencyContext context, Capabilities usable, Optional<Caller> known) {
        Part body = context.parts().isEmpty() ? Part.ofText("") : Multipart.mixed(context.parts());
        Map<String, List<String>> fields = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        fields.put(CallInfo.HEADER, List.of(Identifier.CALL.callInfo(callId).toString()));
        fields.put("Call-ID", List.of(UUID.randomUUID().toString()));
        fields.put("Content-Type", body.header("Content-Type").stream().toList());
        fields.put(
                "Geolocation",
                Stream.ofNullable(usable.locationUpdate())
                        .map(uri -> "<" + uri + ">")
                        .toList());
        Headers headers = name -> fields.getOrDefault(name, List.of());
        Caller caller = new Caller(
                Optional.ofNullable(context.callerUri())
                        .or(() -> known.map(Caller::uri))
                        .orElse(ANONYMOUS),
                context.callerName(),
                context.callerUri(),
                ReturnPath.NONE);
        return EmergencyRequest.read("MESSAGE", context.service().value(), headers, body.content(), caller);
    }

    /** A room exists at this node alone, so where routing leads elsewhere, or to a full queue, another desk takes it. */
    private Optional<Decision> route(EmergencyRequest request) {
        Decision routed = decide(request);
        List<String> desks = settings.ids(Keys.PSAP_NAME);
        Optional<Decision> decision = Stream.concat(
                        Stream.of(routed.destination(), settings.get(Keys.DEFAULT_ROUTE)), desks.stream())
                .filter(desk -> !routed.busy() && desks.contains(desk) && psap.hasRoom(desk))
                .findFirst()
                .map(desk -> desk.equals(routed.destination())
                        ? routed
                        : new Decision(
                                desk,
                                RoutingStep.DEFAULT_ROUTE,
                                routed.explanation() + " " + routed.destination() + " cannot take a PEMEA room.",
                                routed.location(),
                                null));
        Decision logged = decision.orElse(routed);
        router.log(request, logged, logged.destination(), false);
        return decision;
    }

    private Decision decide(EmergencyRequest request) {
        try {
            return PsapDesk.await(router.decide(request, null));
        } catch (RuntimeException e) {
            LOG.severe("Routing failed for " + request.callId() + ": " + Failures.kind(e));
            return router.byDefault(request, "Routing failed.");
        }
    }
}
