package org.beacon112.protocol.lost;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;

/** The answers of RFC 5222. A path ends with the server that answered. */
public sealed interface LostResponse {
    /** @param mappings at least one; the first is the best */
    record FindServiceResponse(
            List<ServedMapping> mappings,
            @Nullable LocationValidation validation,
            List<Warning> warnings,
            List<String> path,
            @Nullable String locationUsed)
            implements LostResponse {
        public FindServiceResponse {
            mappings = List.copyOf(mappings);
            warnings = List.copyOf(warnings);
            path = List.copyOf(path);
            if (mappings.isEmpty()) {
                throw new IllegalArgumentException("an answer needs a mapping");
            }
        }

        /** When the first of its mappings expires. */
        public Instant expires() {
            return Collections.min(mappings.stream().map(ServedMapping::expires).toList());
        }
    }

    record ListServicesResponse(List<ServiceUrn> services, List<String> path) implements LostResponse {}

    record ListServicesByLocationResponse(
            List<ServiceUrn> services,
            List<String> path,
            @Nullable String locationUsed) implements LostResponse {}

    record GetServiceBoundaryResponse(ServiceBoundary.Value boundary, List<String> path) implements LostResponse {}

    record Redirect(String source, String target) implements LostResponse {}

    /** @param unsupportedProfiles written only with {@link LostError#LOCATION_PROFILE_UNRECOGNIZED} */
    record Errors(String source, LostError error, String message, String unsupportedProfiles) implements LostResponse {
        public static Errors of(String source, LostException failure) {
            return new Errors(
                    source, failure.error(), String.valueOf(failure.getMessage()), failure.unsupportedProfiles());
        }
    }
}
