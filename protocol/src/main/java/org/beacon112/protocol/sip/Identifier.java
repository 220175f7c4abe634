package org.beacon112.protocol.sip;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The identifiers of TS 103 479, 6.1.2.7. They are recognised by their URN, since clients misspell the purpose. */
public enum Identifier {
    CALL("callid", "emergency-CallId"),
    INCIDENT("incidentid", "emergency-IncidentId"),
    SOURCE("sourceid", "emergency-SourceId");

    /** A longer identifier is ignored, as if there were none. */
    public static final int MAX_LENGTH = 255;

    private static final SecureRandom RANDOM = new SecureRandom();

    private final String kind;
    private final String purpose;

    @SuppressWarnings("ImmutableEnumChecker") // made by toList
    private final List<String> prefixes;

    Identifier(String kind, String purpose) {
        this.kind = kind;
        this.purpose = purpose;
        prefixes = Stream.of("emergency", "emergency:service", "dec112")
                .map(space -> "urn:" + space + ":uid:" + kind + ":")
                .toList();
    }

    public boolean matches(CallInfo info) {
        return info.uri().length() <= MAX_LENGTH && isUrn(info.uri());
    }

    /** Whether anyone might take the value for this identifier, by its URN or by its purpose. */
    public boolean claims(CallInfo info) {
        return isUrn(info.uri()) || info.purpose().equalsIgnoreCase(purpose);
    }

    public Optional<String> find(List<CallInfo> infos) {
        for (CallInfo info : infos) {
            if (matches(info)) {
                return Optional.of(info.uri());
            }
        }
        return Optional.empty();
    }

    private boolean isUrn(String uri) {
        for (String prefix : prefixes) {
            if (uri.length() > prefix.length() && Ascii.has(uri, 0, prefix)) {
                return isPlain(uri);
            }
        }
        return false;
    }

    private static boolean isPlain(String uri) {
        return Ascii.isVisible(uri) && uri.indexOf('<') < 0 && uri.indexOf('>') < 0 && uri.indexOf('"') < 0;
    }

    /** A URN that cannot be guessed: 30 hexadecimal digits, the most that the standard allows. */
    public String generate(String element) {
        byte[] unique = new byte[15];
        RANDOM.nextBytes(unique);
        return urn(HexFormat.of().formatHex(unique), element);
    }

    public String urn(String unique, String element) {
        return "urn:emergency:uid:" + kind + ":" + unique + ":" + element;
    }

    public CallInfo callInfo(String value) {
        return new CallInfo(value, purpose);
    }
}
