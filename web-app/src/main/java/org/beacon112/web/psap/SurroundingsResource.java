package org.beacon112.web.psap;

import static java.util.Objects.requireNonNull;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.ejb.desk.NearestAddress;
import org.beacon112.ejb.ecrf.AddressPoint;
import org.beacon112.ejb.ecrf.Mappings;
import org.beacon112.ejb.psap.LocalPsap;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.settings.DeskKeys;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.web.Allowed;
import org.beacon112.web.Personal;
import org.beacon112.web.demo.Town;
import org.jspecify.annotations.Nullable;

/** What is known of the place where a caller is now: who serves it, and the nearest address. */
@Path("/api/v1/conversations")
@Produces("application/json")
@Allowed(Role.TAKER)
public class SurroundingsResource {
    private static final List<ServiceUrn> SERVICES = Stream.of("police", "fire", "ambulance")
            .map(name -> new ServiceUrn(ServiceUrn.SOS + "." + name))
            .toList();
    private static final double MAX_METRES_TO_TOWN = 50_000;

    public record AddressView(Map<String, String> civic, double lat, double lon, long metres) {
        static AddressView of(AddressPoint point, Position from) {
            Position at = point.position();
            return new AddressView(point.address().elements(), at.lat(), at.lon(), Math.round(from.metresTo(at)));
        }
    }

    /**
     * @param general whether it is the general emergency service's, for want of a boundary for this one
     * @param own whether it is the conversation's PSAP
     * @param target its id, where the conversation can be transferred to it
     */
    public record ResponsibleView(
            String name,
            String uri,
            @Nullable String number,
            boolean general,
            boolean own,
            @Nullable String target) {}

    /** With neither a responsible service nor a fault, nobody serves the place. */
    public record ServiceView(
            String service,
            @Nullable ResponsibleView responsible,
            @Nullable String fault) {}

    public record SurroundingsView(@Nullable AddressView address, List<ServiceView> services) {}

    @EJB
    private Psap psap;

    @Inject
    private Conversations conversations;

    @Inject
    private Mappings mappings;

    @Inject
    private NearestAddress addresses;

    @Inject
    private LocalPsaps localPsaps;

    @Inject
    private Settings settings;

    @GET
    @Path("{id}/surroundings")
    @Personal
    public SurroundingsView get(@PathParam("id") String id) {
        Conversation conversation = conversations.visible(id);
        Fix fix = conversation.tally().lastFix();
        if (fix == null) {
            return new SurroundingsView(null, List.of());
        }
        Location location = fix.location();
        // All at once: each ends by the ECRF's deadline.
        Map<ServiceUrn, CompletableFuture<Optional<Mapping>>> answers = SERVICES.stream()
                .collect(Collectors.toMap(service -> service, service -> mappings.findService(location, service)));
        return new SurroundingsView(
                location.shape() == null ? null : addressAt(location.shape().centre()),
                SERVICES.stream()
                        .map(service -> view(service, requireNonNull(answers.get(service)), conversation))
                        .toList());
    }

    private @Nullable AddressView addressAt(Position place) {
        return addresses
                .to(place)
                .or(() -> Optional.of(Town.nearest(place))
                        .filter(town ->
                                DeskKeys.hasDemoTools(settings) && place.metresTo(town.position()) < MAX_METRES_TO_TOWN)
                        .map(town -> new AddressPoint(new CivicAddress(Map.of("A3", town.name())), town.position())))
                .map(point -> AddressView.of(point, place))
                .orElse(null);
    }

    private ServiceView view(
            ServiceUrn service, CompletableFuture<Optional<Mapping>> answer, Conversation conversation) {
        try {
            return new ServiceView(
                    service.value(),
                    answer.join()
                            .map(mapping -> responsible(
                                    service, mapping, conversation.origin().psap()))
                            .orElse(null),
                    null);
        } catch (CompletionException e) {
            return new ServiceView(service.value(), null, "The ECRF did not answer.");
        }
    }

    private ResponsibleView responsible(ServiceUrn service, Mapping mapping, String from) {
        String id = localPsaps
                .named(mapping.uri())
                .map(LocalPsap::id)
                .or(() -> psap.transfers().named(mapping.uri()).map(Transfer.Peer::id))
                .orElse("");
        boolean agreed = psap.transfers().targets(from).stream()
                .anyMatch(peer -> peer.id().equals(id));
        return new ResponsibleView(
                mapping.displayName(),
                mapping.uri(),
                mapping.serviceNumber(),
                !mapping.service().equals(service),
                id.equals(from),
                agreed ? id : null);
    }
}
