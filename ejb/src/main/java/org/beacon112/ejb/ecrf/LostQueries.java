package org.beacon112.ejb.ecrf;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.protocol.lost.FindService;
import org.beacon112.protocol.lost.FindServiceResponse;
import org.beacon112.protocol.lost.LostError;
import org.beacon112.protocol.lost.LostException;
import org.beacon112.protocol.lost.LostReader;
import org.beacon112.protocol.lost.LostWriter;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;

/** Answers LoST queries from a snapshot (TS 103 479, 6.4). Every answer is a LoST document, whatever was asked. */
final class LostQueries {
    private static final Logger LOG = Logger.getLogger(LostQueries.class.getName());

    private final LostWriter writer;
    private final Duration mappingLifetime;

    LostQueries(String domain, Duration mappingLifetime) {
        this.writer = new LostWriter(domain);
        this.mappingLifetime = mappingLifetime;
    }

    byte[] answer(byte[] request, Snapshot snapshot, Instant now) {
        try {
            FindService query = LostReader.findService(request);
            Mapping mapping = findService(query, snapshot);
            return writer.write(new FindServiceResponse(query, List.of(mapping), now.plus(mappingLifetime)));
        } catch (LostException e) {
            return writer.write(e);
        } catch (RuntimeException e) {
            LOG.severe("A LoST query failed: " + Failures.kind(e));
            return writer.write(
                    new LostException(LostError.INTERNAL_ERROR, "the server failed; its log has the cause"));
        }
    }

    private static Mapping findService(FindService query, Snapshot snapshot) throws LostException {
        List<ServiceUrn> offered =
                substitutes(query.service()).stream().filter(snapshot::offers).toList();
        if (offered.isEmpty() && !query.service().isEmergency()) {
            throw new LostException(
                    LostError.SERVICE_NOT_IMPLEMENTED, "no layer has boundaries for " + query.service());
        }
        for (ServiceUrn service : offered) {
            Optional<Mapping> mapping = snapshot.findService(query.location(), service);
            if (mapping.isPresent()) {
                return mapping.get();
            }
        }
        throw new LostException(
                LostError.NOT_FOUND,
                query.location().shape() == null
                        ? "this server has no civic boundaries: ask with the profile geodetic-2d"
                        : "no boundary for " + query.service() + " holds that location");
    }

    /** The service itself, the real one if it is a test, and then each parent. */
    private static Set<ServiceUrn> substitutes(ServiceUrn service) {
        Set<ServiceUrn> services = new LinkedHashSet<>(List.of(service));
        for (Optional<ServiceUrn> next = Optional.of(service.withoutTest());
                next.isPresent();
                next = next.get().parent()) {
            services.add(next.get());
        }
        return services;
    }
}
