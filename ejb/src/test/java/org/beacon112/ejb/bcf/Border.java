package org.beacon112.ejb.bcf;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.beacon112.ejb.node.Digests;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Settings, callers and headers for the border's tests. */
final class Border {
    static final Sources SOURCES = new Sources("esinet.example", Digests::fingerprint);

    private Border() {}

    /** @param lines each {@code name=value} */
    static Settings settings(String... lines) {
        Map<String, String> values = new LinkedHashMap<>(Map.of("esrp.default-route", "sip:psap.example"));
        Stream.of(lines).map(line -> line.split("=", 2)).forEach(pair -> values.put(pair[0], pair[1]));
        return Settings.of(values);
    }

    /** @param lines each {@code Name: value} */
    static Headers headers(String... lines) {
        return name -> Stream.of(lines)
                .filter(line -> line.startsWith(name + ": "))
                .map(line -> line.substring(name.length() + 2))
                .toList();
    }

    static Caller caller(@Nullable String provider, String address, String... lines) {
        return Caller.of(headers(lines), new ReturnPath("border", "TCP", address, 40_000, 0, provider));
    }

    static Source source(@Nullable String provider, String address, String... lines) {
        return SOURCES.of(caller(provider, address, lines), headers(lines));
    }
}
