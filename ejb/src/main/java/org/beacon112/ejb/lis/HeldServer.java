package org.beacon112.ejb.lis;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.protocol.held.HeldError;
import org.beacon112.protocol.held.HeldException;
import org.beacon112.protocol.held.HeldReader;
import org.beacon112.protocol.held.HeldRequest;
import org.beacon112.protocol.held.HeldResponse;
import org.beacon112.protocol.held.HeldWriter;
import org.beacon112.protocol.held.Identities;
import org.beacon112.protocol.held.Identity;
import org.beacon112.protocol.held.LocationType;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.settings.Keys;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/**
 * Answers HELD (RFC 5985, 6155, 6753, 7840) and takes NG112-CH's pushes. Who may do which is for the caller to check.
 * No method blocks and no future fails: a fault is answered with an {@code error} document.
 */
public final class HeldServer {
    /** A responseTime is indicative only (RFC 5985, 6.1), and a location that is a little late beats an error. */
    private static final Duration MIN_TIME = Duration.ofMillis(500);

    /** @param secure whether the request came by TLS, so that the URIs in its answer must use it too */
    public record Client(Reader reader, boolean secure) {}

    /** @param located false for an error */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Answer(byte[] body, String contentType, boolean located) {}

    private final Settings settings;
    private final Identities identities;
    private final References references;
    private final Search search;
    private final RoutingInformation routing;
    private final Audit audit;

    HeldServer(
            Settings settings,
            Identities identities,
            References references,
            Search search,
            RoutingInformation routing,
            Audit audit) {
        this.settings = settings;
        this.identities = identities;
        this.references = references;
        this.search = search;
        this.routing = routing;
        this.audit = audit;
    }

    /** NG112-CH, 7.4. The answer comes once the location is durable, and holds no location: a provider may not read. */
    public CompletableFuture<Answer> push(byte[] body, Client client) {
        return answering(() -> {
            XmlElement root = HeldReader.parse(body);
            HeldRequest request = HeldReader.request(root, identities);
            Presence pushed = HeldReader.pushed(root);
            if (request.exact() && !request.types().equals(List.of(LocationType.LOCATION_URI))) {
                throw new HeldException(
                        HeldError.CANNOT_PROVIDE_LI_TYPE, "a push is answered with a locationURI alone");
            }
            List<Identity> devices = request.devices().isEmpty() ? List.of(presentity(root)) : request.devices();
            return search.store(devices, pushed, client.reader().name(), Deadline.in(settings.get(LisKeys.TIMEOUT)))
                    .thenCompose(stored -> routing.of(pushed, request.routing()))
                    .thenApply(route -> held(new HeldResponse(
                            references.issue(devices.get(0), client.secure()),
                            "",
                            Presence.NONE,
                            route.orElse(null),
                            null)));
        });
    }

    /** A request by a device's identity, or by the {@code locationURI} in it. */
    public CompletableFuture<Answer> query(byte[] body, Client client) {
        return answering(() -> {
            HeldRequest request = HeldReader.request(HeldReader.parse(body), identities);
            Query query = new Query(client.reader(), deadline(request), body);
            String uri = request.locationUri();
            if (uri == null && request.devices().isEmpty()) {
                throw new HeldException(
                        HeldError.NOT_LOCATABLE,
                        "this LIS locates no one by source address: name a device or a locationURI");
            }
            if (uri == null) {
                return byIdentity(request, query, client);
            }
            return search.byReference(uri, query)
                    .thenCompose(finding -> request.devices().isEmpty() || finding.isLocated()
                            ? respond(request, finding, Audit.REFERENCE, client)
                            // NG112-CH, 7.8: the number is the second choice.
                            : byIdentity(request, new Query(client.reader(), query.deadline(), null), client));
        });
    }

    /**
     * RFC 6753.
     *
     * @param body null for a GET
     * @param bare whether the client prefers the PIDF-LO without HELD around it
     */
    public CompletableFuture<Answer> dereference(String token, byte @Nullable [] body, boolean bare, Client client) {
        return answering(() -> {
            HeldRequest request =
                    body == null ? HeldRequest.GET : HeldReader.request(HeldReader.parse(body), identities);
            return search.byReference(
                            references.url(token, client.secure()), new Query(client.reader(), deadline(request), null))
                    .thenApply(finding -> {
                        disclose(finding, Audit.REFERENCE, client);
                        Presence presence =
                                Forms.choose(request, finding.presence(), false).presence();
                        return bare
                                ? new Answer(
                                        presence.write(finding.entity()), PidfLo.MEDIA_TYPE + ";charset=utf-8", true)
                                : held(new HeldResponse(null, finding.entity(), presence, null, null));
                    });
        });
    }

    private CompletableFuture<Answer> byIdentity(HeldRequest request, Query query, Client client) {
        return search.byIdentity(request.devices(), query)
                .thenCompose(finding -> respond(request, finding, Audit.IDENTITY, client));
    }

    private CompletableFuture<Answer> respond(HeldRequest request, Finding finding, String askedBy, Client client) {
        disclose(finding, askedBy, client);
        Forwarding.Answer outside = finding.answer();
        if (outside != null && outside.relayed()) {
            return completedFuture(new Answer(outside.document(), HeldWriter.CONTENT_TYPE, true));
        }
        Identity device = askedBy.equals(Audit.IDENTITY) ? finding.device() : null;
        Forms forms = Forms.choose(request, finding.presence(), device != null);
        HeldResponse.UriSet uris = device != null && forms.uris() ? references.issue(device, client.secure()) : null;
        return routing.of(finding.presence(), request.routing())
                .thenApply(route ->
                        held(new HeldResponse(uris, finding.entity(), forms.presence(), route.orElse(null), device)));
    }

    /** Records the read, and throws if there is nothing to give. */
    private void disclose(Finding finding, String askedBy, Client client) {
        audit.record(client.reader(), askedBy, finding);
        if (finding.failure() != null) {
            throw finding.failure();
        }
        if (!finding.isLocated()) {
            throw new HeldException(
                    HeldError.LOCATION_UNKNOWN,
                    finding.device() == null
                            ? "the location URI is unknown, or has expired"
                            : "no location is known for the device");
        }
    }

    private Identity presentity(XmlElement root) {
        return root.find("presence")
                .flatMap(presence -> presence.attribute("entity"))
                .flatMap(identities::ofUri)
                .orElseThrow(() -> new HeldException(
                        HeldError.BAD_IDENTIFIER,
                        "neither a device nor the presence's entity says whose location this is"));
    }

    private Deadline deadline(HeldRequest request) {
        Duration most = settings.get(LisKeys.TIMEOUT);
        Duration asked = request.forRouting()
                ? settings.get(Keys.LOOKUP_DEADLINE)
                : requireNonNullElse(request.responseTime(), most);
        return Deadline.in(Collections.min(List.of(most, Collections.max(List.of(asked, MIN_TIME)))));
    }

    private static Answer held(HeldResponse response) {
        return new Answer(HeldWriter.response(response), HeldWriter.CONTENT_TYPE, true);
    }

    private static CompletableFuture<Answer> answering(Supplier<CompletableFuture<Answer>> work) {
        return completedFuture(work)
                .thenCompose(Supplier::get)
                .exceptionally(failure ->
                        new Answer(HeldWriter.error(Search.explain(failure)), HeldWriter.CONTENT_TYPE, false));
    }
}
