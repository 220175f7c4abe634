package org.beacon112.protocol.lost;

/** Why an answer is not quite what was asked for (RFC 5222, 13.2). */
public record Warning(String source, Kind kind, String message) {
    /** The RFC's schema leaves no place for locationValidationUnavailable: such elements are reported as unchecked. */
    public enum Kind {
        SERVICE_SUBSTITUTION("serviceSubstitution"),
        DEFAULT_MAPPING_RETURNED("defaultMappingReturned");

        private final String element;

        Kind(String element) {
            this.element = element;
        }

        String element() {
            return element;
        }
    }
}
