package org.beacon112.protocol.sdp;

import static java.util.Objects.requireNonNullElse;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An RTP payload type with its {@code rtpmap} and {@code fmtp}.
 *
 * @param parameters the value of {@code fmtp}; empty where there is none
 */
public record PayloadFormat(int type, String encoding, int clockRate, String parameters) {
    private static final Pattern RTPMAP = Pattern.compile("([!-.0-~]+) */ *(\\d{1,7})(/.*)?");

    /** RFC 3551, 6: these need no {@code rtpmap}. */
    private static final Map<Integer, String> STATIC = Map.of(0, "PCMU", 8, "PCMA", 9, "G722", 13, "CN");

    static Optional<PayloadFormat> of(int type, @Nullable String rtpmap, String parameters) {
        Matcher map = RTPMAP.matcher(requireNonNullElse(rtpmap, ""));
        if (map.matches()) {
            return Optional.of(new PayloadFormat(type, map.group(1), Integer.parseInt(map.group(2)), parameters));
        }
        return Optional.ofNullable(STATIC.get(type)).map(name -> new PayloadFormat(type, name, 8000, parameters));
    }

    public boolean is(String name) {
        return encoding.equalsIgnoreCase(name);
    }

    /** One of the parameters, where they have the form {@code name=value;name=value}. */
    public Optional<String> parameter(String name) {
        return Stream.of(parameters.split(";", -1))
                .map(pair -> pair.split("=", 2))
                .filter(pair -> pair.length == 2 && pair[0].strip().equalsIgnoreCase(name))
                .map(pair -> pair[1].strip())
                .findFirst();
    }
}
