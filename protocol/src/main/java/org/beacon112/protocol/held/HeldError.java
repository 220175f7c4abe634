package org.beacon112.protocol.held;

import java.util.stream.Stream;

/** The error codes of RFC 5985, 6.3, and RFC 6155, 2.2. */
public enum HeldError {
    REQUEST_ERROR("requestError"),
    XML_ERROR("xmlError"),
    GENERAL_LIS_ERROR("generalLisError"),
    LOCATION_UNKNOWN("locationUnknown"),
    UNSUPPORTED_MESSAGE("unsupportedMessage"),
    TIMEOUT("timeout"),
    CANNOT_PROVIDE_LI_TYPE("cannotProvideLiType"),
    NOT_LOCATABLE("notLocatable"),
    BAD_IDENTIFIER("badIdentifier");

    private final String code;

    HeldError(String code) {
        this.code = code;
    }

    public String code() {
        return code;
    }

    /** In any letter case, since NG112-CH prints {@code LocationUnknown}. */
    static HeldError of(String code) {
        return Stream.of(values())
                .filter(error -> error.code.equalsIgnoreCase(code))
                .findFirst()
                .orElse(GENERAL_LIS_ERROR);
    }
}
