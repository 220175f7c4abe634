package org.beacon112.ejb.ecrf;

import java.time.Instant;
import java.time.InstantSource;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import org.beacon112.ejb.ecrf.forest.LostClient;
import org.beacon112.ejb.node.Failures;
import org.beacon112.protocol.lost.LostError;
import org.beacon112.protocol.lost.LostException;
import org.beacon112.protocol.lost.LostReader;
import org.beacon112.protocol.lost.LostRequest;
import org.beacon112.protocol.lost.LostRequest.ByLocation;
import org.beacon112.protocol.lost.LostRequest.FindService;
import org.beacon112.protocol.lost.LostResponse;
import org.beacon112.protocol.lost.LostResponse.Errors;
import org.beacon112.protocol.lost.LostResponse.FindServiceResponse;
import org.beacon112.protocol.lost.LostResponse.ListServicesByLocationResponse;
import org.beacon112.protocol.lost.LostResponse.Redirect;
import org.beacon112.protocol.lost.LostWriter;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.lost.ServedMapping;
import org.beacon112.protocol.lost.ServerNames;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** Answers LoST queries from a snapshot or through other servers. Every answer is a LoST document, whatever was asked. */
final class LostQueries {
    private static final Logger LOG = Logger.getLogger(LostQueries.class.getName());

    private final Settings settings;
    private final LostClient client;
    private final InstantSource clock;
    private final String name;
    private final Instant started;

    LostQueries(Settings settings, LostClient client, InstantSource clock) {
        this.settings = settings;
        this.client = client;
        this.clock = clock;
        name = ServerNames.of(settings.get(Keys.DOMAIN));
        started = clock.instant();
    }

    CompletableFuture<byte[]> answer(byte[] document, Querier querier, LiveLayers layers) {
        CompletableFuture<LostResponse> response;
        try {
            response = respond(read(document, querier), querier, layers);
        } catch (LostException e) {
            response = CompletableFuture.completedFuture(Errors.of(name, e));
        } catch (RuntimeException e) {
            response = CompletableFuture.failedFuture(e);
        }
        return response.thenApply(LostWriter::write).exceptionally(failure -> {
            LOG.severe("A LoST query failed: " + Failures.kind(failure));
            return LostWriter.write(Errors.of(
                    name, new LostException(LostError.INTERNAL_ERROR, "the server failed; its log has the cause")));
        });
    }

    private LostRequest read(byte[] document, Querier querier) throws LostException {
        if (querier == Querier.PUBLIC && !settings.get(Keys.LOST_PUBLIC)) {
            throw new LostException(LostError.FORBIDDEN, "this server is closed to the public: use HTTP Basic");
        }
        if (document.length > querier.maxBytes()) {
            throw new LostException(
                    LostError.BAD_REQUEST, "the query is larger than the limit of " + querier.maxBytes() + " bytes");
        }
        return LostReader.read(document);
    }

    private CompletableFuture<LostResponse> respond(LostRequest request, Querier querier, LiveLayers layers)
            throws LostException {
        // In this order, an answer from the old layers never gets the expiry of the new ones.
        Instant expires = expires(layers.nextChange());
        LocalAnswers local = new LocalAnswers(name, layers.snapshot(), querier, expires);
        if (!(request instanceof ByLocation query)) {
            return CompletableFuture.completedFuture(local.answer(request));
        }
        if (ServerNames.contains(query.path(), name)) {
            throw new LostException(LostError.LOOP, "the query has been at " + name + " before");
        }
        LostResponse answer = orParent(local.answer(query));
        if (!(answer instanceof Redirect redirect)) {
            return CompletableFuture.completedFuture(orDefault(answer, query, local));
        }
        List<String> path = ServerNames.append(query.path(), name);
        boolean recurses = query.recursive() && !settings.get(Keys.FOREST_GUIDE);
        if (!recurses && !ServerNames.contains(path, redirect.target())) {
            return CompletableFuture.completedFuture(redirect);
        }
        // The client reports a loop without asking anyone.
        return client.ask(
                        redirect.target(),
                        query.onward(path),
                        querier == Querier.INNER,
                        settings.get(Keys.RECURSION_TIMEOUT))
                .thenApply(remote -> orDefault(relayed(remote, query, querier), query, local));
    }

    private Instant expires(Instant nextChange) {
        Instant now = clock.instant();
        Instant expires = Collections.min(List.of(now.plus(settings.get(Keys.MAPPING_LIFETIME)), nextChange));
        return expires.isAfter(now) ? expires : ServedMapping.NO_CACHE;
    }

    private LostResponse orParent(LostResponse answer) {
        String parent = settings.get(Keys.LOST_PARENT);
        return !parent.isEmpty()
                        && answer instanceof Errors errors
                        && errors.error().isNoMapping()
                ? new Redirect(name, parent)
                : answer;
    }

    /** A redirect here is one that could not be followed. */
    private LostResponse orDefault(LostResponse answer, ByLocation query, LocalAnswers local) {
        String uri = settings.get(Keys.DEFAULT_MAPPING);
        if (uri.isEmpty()
                || answer instanceof FindServiceResponse
                || !(query instanceof FindService find)
                || !find.service().isEmergency()) {
            return answer;
        }
        String cause = answer instanceof Errors errors ? errors.message() : "the server for that location is not known";
        return local.byDefault(
                find, new Mapping(find.service(), uri, "Default route", null, "default", started), cause);
    }

    private static LostResponse relayed(LostResponse remote, ByLocation query, Querier querier) {
        if (remote instanceof FindServiceResponse found) {
            List<ServedMapping> mappings =
                    found.mappings().stream().limit(querier.maxMappings()).toList();
            return new FindServiceResponse(
                    mappings, found.validation(), found.warnings(), found.path(), query.locationId());
        }
        return remote instanceof ListServicesByLocationResponse list
                ? new ListServicesByLocationResponse(list.services(), list.path(), query.locationId())
                : remote;
    }
}
