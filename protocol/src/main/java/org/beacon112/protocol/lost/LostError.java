package org.beacon112.protocol.lost;

import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.protocol.xml.XmlElement;

/** The errors of RFC 5222, 13.1, and TS 103 479, 6.4.5. */
public enum LostError {
    BAD_REQUEST("badRequest"),
    FORBIDDEN("forbidden"),
    INTERNAL_ERROR("internalError"),
    /** Also stands for SRSInvalid, which the RFC's schema does not allow. */
    LOCATION_INVALID("locationInvalid"),
    LOCATION_PROFILE_UNRECOGNIZED("locationProfileUnrecognized"),
    LOOP("loop"),
    NOT_FOUND("notFound"),
    SERVER_ERROR("serverError"),
    SERVER_TIMEOUT("serverTimeout"),
    SERVICE_NOT_IMPLEMENTED("serviceNotImplemented");

    private final String element;

    LostError(String element) {
        this.element = element;
    }

    public String element() {
        return element;
    }

    /** Whether the query was understood, and the answer is that nobody serves it. */
    public boolean isNoMapping() {
        return this == NOT_FOUND || this == SERVICE_NOT_IMPLEMENTED;
    }

    static Optional<LostError> of(XmlElement error) {
        return error.is("SRSInvalid")
                ? Optional.of(LOCATION_INVALID)
                : Stream.of(values()).filter(kind -> error.is(kind.element)).findFirst();
    }
}
