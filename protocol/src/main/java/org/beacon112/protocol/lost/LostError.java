package org.beacon112.protocol.lost;

/** The errors of RFC 5222, 13.1, that an authoritative server sends. */
public enum LostError {
    BAD_REQUEST("badRequest"),
    INTERNAL_ERROR("internalError"),
    /** Also stands for SRSInvalid, which the RFC's schema does not allow. */
    LOCATION_INVALID("locationInvalid"),
    LOCATION_PROFILE_UNRECOGNIZED("locationProfileUnrecognized"),
    NOT_FOUND("notFound"),
    SERVICE_NOT_IMPLEMENTED("serviceNotImplemented");

    private final String element;

    LostError(String element) {
        this.element = element;
    }

    String element() {
        return element;
    }
}
