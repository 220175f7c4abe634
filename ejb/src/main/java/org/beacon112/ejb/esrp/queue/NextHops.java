package org.beacon112.ejb.esrp.queue;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.LiveLayers;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Keys;
import org.beacon112.settings.QueueKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The outside destinations that the ESRP may send to, and whether they are alive. No method blocks. */
@ApplicationScoped
public class NextHops {
    private static final Duration SURVEY = Duration.ofSeconds(2);
    private static final Duration UNTIL_NEXT_SURVEY = SURVEY.multipliedBy(3);

    /** RFC 2606's names, which demo data uses and no server has. */
    private static final Pattern RESERVED =
            Pattern.compile("(?:.*\\.)?(?:example|invalid|test|example\\.(?:com|net|org))");

    public enum Health {
        UP,
        /** It cannot be connected to, or answers OPTIONS with 503. */
        REFUSING,
        /** It has left two keep-alives in a row unanswered. */
        SILENT
    }

    /** @param since when it came up or went down */
    public record Status(String uri, Health health, Instant since) {
        public boolean isDownFor(Duration time) {
            return health != Health.UP && !Instant.now().isBefore(since.plus(time));
        }
    }

    /** What keep-alives need of SIP. */
    @FunctionalInterface
    public interface Prober {
        /** Does not block. {@code result} gets the final status once: 503 for no way there, 408 for silence. */
        void options(String uri, IntConsumer result);
    }

    private final Map<String, Set<String>> watched = new ConcurrentHashMap<>();

    @Inject
    private Settings settings;

    @Inject
    private LiveLayers live;

    @Inject
    private LocalPsaps localPsaps;

    @Inject
    private Metrics metrics;

    private Liveness liveness;
    private volatile @Nullable Prober prober;
    private Instant surveyed = Instant.EPOCH;
    private List<String> layerVersions = List.of();

    @PostConstruct
    void start() {
        liveness = new Liveness(
                Clock.systemUTC(), settings.get(QueueKeys.KEEP_ALIVE), settings.get(Keys.NEXT_HOP_TIMEOUT));
        watch("settings", Set.copyOf(List.of(settings.get(Keys.DEFAULT_ROUTE), settings.get(QueueKeys.LAST_RESORT))));
        metrics.gauge(
                "next.hops.down",
                "Next hops that keep-alives have found dead",
                () -> all().stream().filter(hop -> hop.health() != Health.UP).count());
    }

    /** @param prober absent while SIP is down */
    public void connect(@Nullable Prober prober) {
        this.prober = prober;
    }

    /** Replaces the destinations that this owner wants keep-alives for. Local ones are left out. */
    public void watch(String owner, Set<String> destinations) {
        watched.put(
                owner,
                destinations.stream()
                        .filter(uri -> SipAddress.parse(uri)
                                .filter(address -> !address.host().isEmpty()
                                        && !RESERVED.matcher(address.host()).matches())
                                .isPresent())
                        .filter(uri -> !localPsaps.isOwn(uri))
                        .collect(Collectors.toSet()));
    }

    public Status status(String uri) {
        return liveness.status(uri);
    }

    /** One for each server. */
    public List<Status> all() {
        return liveness.all();
    }

    /** The URIs of servers that have failed a request, and are still tried as they may merely ignore keep-alives. */
    public List<String> mute() {
        return liveness.mute();
    }

    /** The next hop has responded to a request, or has registered. */
    public void heard(String uri) {
        liveness.heard(uri);
    }

    /** A request to it has failed, so it is sent a keep-alive now. */
    public void suspect(String uri) {
        liveness.suspect(uri);
    }

    /** @param registered the registered dequeuers, which must answer keep-alives */
    void tick(Set<String> registered) {
        Instant now = Instant.now();
        if (now.isAfter(surveyed.plus(SURVEY))) {
            surveyed = now;
            surveyBoundaries();
            registered.forEach(uri -> liveness.want(uri, UNTIL_NEXT_SURVEY, true));
            watched.values().forEach(uris -> uris.forEach(uri -> liveness.want(uri, UNTIL_NEXT_SURVEY, false)));
        }
        Prober connected = prober;
        if (connected != null) {
            liveness.tick(connected);
        }
    }

    private void surveyBoundaries() {
        List<Layer> layers = live.layers();
        List<String> versions = layers.stream()
                .map(layer -> layer.name() + " " + layer.version() + " " + layer.importedAt())
                .toList();
        if (!versions.equals(layerVersions)) {
            layerVersions = versions;
            watch(
                    "boundaries",
                    layers.stream()
                            .flatMap(layer -> layer.boundaries().stream())
                            .map(boundary -> boundary.mapping().uri())
                            .collect(Collectors.toSet()));
        }
    }
}
