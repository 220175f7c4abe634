package org.beacon112.cli.chat;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.beacon112.cli.chat.app.Border;
import org.beacon112.cli.chat.app.Caller;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.service.ServiceUrn;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say who calls, whom, and from where. */
public final class OpeningOptions {
    private static final Pattern DIAL_STRING = Pattern.compile("\\+?\\d{1,15}");

    @Option(names = "--lat", paramLabel = "DEGREES", description = "The caller's latitude; negative in the south.")
    @Nullable
    String lat;

    @Option(names = "--lon", paramLabel = "DEGREES", description = "The caller's longitude; negative in the west.")
    @Nullable
    String lon;

    @Option(names = "--radius", paramLabel = "METRES", description = "The uncertainty of that position.")
    @Nullable
    String radius;

    @Option(
            names = "--service",
            paramLabel = "SERVICE",
            description = "A service URN or a dial string such as 112 (default: urn:service:sos).")
    String service = ServiceUrn.SOS.value();

    @Option(names = "--test", description = "A test, which the PSAP answers and ends by itself.")
    boolean test;

    @Option(
            names = "--from",
            paramLabel = "URI",
            description = "The caller's sip: or tel: URI (default: a random one).")
    String from = Caller.temporaryUri();

    @Option(names = "--name", paramLabel = "NAME", description = "The caller's name.")
    String name = "";

    @Option(names = "--text", paramLabel = "TEXT", description = "The first thing that you write.")
    @Nullable
    public String text;

    @Option(
            names = "--language",
            paramLabel = "TAG",
            split = ",",
            description = "The caller's languages, best first, such as de,fr. Lines are in the first.")
    List<String> languages = new ArrayList<>();

    public Opening opening(Border border) {
        String standard = isTest() ? "This is a test." : "I need help.";
        return new Opening(
                new Caller(from, name), requestUri(border), location(), text == null ? standard : text, languages);
    }

    public boolean isTest() {
        return test || ServiceUrn.parse(service).filter(ServiceUrn::isTest).isPresent();
    }

    private @Nullable Location location() {
        if (lat != null && lon != null) {
            return Numbers.location(lat, lon, radius);
        }
        if (lat != null || lon != null || radius != null) {
            throw new IllegalArgumentException("a location needs both --lat and --lon");
        }
        return null;
    }

    private String requestUri(Border border) {
        if (DIAL_STRING.matcher(service).matches()) {
            if (test) {
                throw new IllegalArgumentException("--test needs a service URN, since a dial string has no test form");
            }
            return "sip:" + service + "@" + Border.inUri(border.host());
        }
        ServiceUrn urn = ServiceUrn.parse(service)
                .orElseThrow(() -> new IllegalArgumentException("--service '" + service
                        + "' is neither a URN such as urn:service:sos.fire nor a dial string such as 112"));
        return test && !urn.isTest() ? urn.value() + ".test" : urn.value();
    }
}
