package org.beacon112.ejb.esrp;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.beacon112.ejb.bcf.Provider;
import org.beacon112.ejb.bcf.Providers;
import org.beacon112.ejb.fetch.FetchException;
import org.beacon112.ejb.fetch.Fetcher;
import org.beacon112.ejb.lis.Located;
import org.beacon112.ejb.lis.Locator;
import org.beacon112.persistence.esrp.RoutingStep;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.ecall.Ecall;
import org.beacon112.protocol.ecall.Msd;
import org.beacon112.protocol.ecall.MsdException;
import org.beacon112.protocol.held.HeldException;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.settings.RoutingKeys;
import org.beacon112.settings.Settings;

/** The ways to locate a request, the most trusted first. */
@Dependent
class Rungs {
    private static final int MAX_REFERENCES = 3;
    private static final String READER = "esrp";

    @Inject
    private Settings settings;

    @Inject
    private Locator locator;

    @Inject
    private Fetcher fetcher;

    @Inject
    private Providers providers;

    /** RFC 6442, 4.2, where the operator wishes it. */
    boolean mayLocate(EmergencyRequest request) {
        return !settings.get(RoutingKeys.HONOUR_GEOLOCATION_ROUTING)
                || request.headers()
                        .first("Geolocation-Routing")
                        .filter(value -> HeaderValue.parse(value).value().equalsIgnoreCase("no"))
                        .isEmpty();
    }

    Ladder.Way of(EmergencyRequest request) {
        if (!mayLocate(request)) {
            return new Ladder.Way(
                    Rung.lacking(RoutingStep.LOCATION, "Geolocation-Routing forbids routing by the caller's location."),
                    () -> byProvider(request).toList());
        }
        return new Ladder.Way(
                byValue(request),
                () -> Stream.of(
                                byReference(request),
                                byEcall(request),
                                byAlert(request),
                                byIdentity(request),
                                byProvider(request))
                        .flatMap(Function.identity())
                        .toList());
    }

    private static Rung byValue(EmergencyRequest request) {
        if (!request.locations().isEmpty()) {
            return Rung.known(RoutingStep.LOCATION, request.locations());
        }
        return Rung.lacking(
                RoutingStep.LOCATION,
                request.locationFault() == null
                        ? "The request carried no location by value."
                        : "The location could not be read: " + sentence(request.locationFault()));
    }

    private Stream<Rung> byReference(EmergencyRequest request) {
        return request.locationReferences().stream()
                .limit(MAX_REFERENCES)
                .map(uri -> remote(
                        RoutingStep.LOCATION_REFERENCE,
                        "The location reference gave nothing: ",
                        left -> locator.byReference(uri, READER, left).thenApply(Located::locations)));
    }

    private Stream<Rung> byEcall(EmergencyRequest request) {
        String unread = "The eCall's MSD could not be read: ";
        return Ecall.find(request.headers(), request.body()).stream().map(ecall -> {
            if (ecall instanceof Ecall.ByValue sent) {
                return Rung.known(
                        RoutingStep.ECALL_POSITION,
                        sent.msd().location().stream().toList());
            }
            if (ecall instanceof Ecall.Unreadable damaged) {
                return Rung.lacking(RoutingStep.ECALL_POSITION, unread + sentence(damaged.fault()));
            }
            return remote(
                    RoutingStep.ECALL_POSITION,
                    unread,
                    left -> locator.expiry(ecall.ref()).isPresent()
                            ? locator.byReference(ecall.ref(), READER, left).thenApply(Located::locations)
                            : fetch(ecall.ref(), Ecall.MEDIA_TYPE, left).thenApply(Rungs::position));
        });
    }

    private Stream<Rung> byAlert(EmergencyRequest request) {
        return Cap.find(request.headers(), request.body()).stream().map(cap -> {
            String url = cap.url();
            return url == null
                    ? Rung.known(RoutingStep.ALERT_AREA, areas(cap))
                    : remote(
                            RoutingStep.ALERT_AREA,
                            "The alert could not be fetched: ",
                            left -> fetch(url, Cap.MEDIA_TYPE, left).thenApply(document -> areas(Cap.read(document))));
        });
    }

    /** A stranger's From is not looked up: the PSAP that answers would tell them where someone else is. */
    private Stream<Rung> byIdentity(EmergencyRequest request) {
        Caller caller = request.caller();
        if (caller.identity() == null
                && providers.of(caller).isEmpty()
                && Provider.marked(request.headers()).isEmpty()) {
            return Stream.of(
                    Rung.lacking(RoutingStep.CALLER_IDENTITY, "No provider vouches for the caller's identity."));
        }
        List<String> identities =
                List.of(requireNonNullElse(caller.identity(), caller.uri()).split(" ", -1));
        return Stream.of(remote(
                RoutingStep.CALLER_IDENTITY,
                "The LIS gave no location for the caller: ",
                left -> locator.byIdentity(identities, READER, left).thenApply(Located::locations)));
    }

    private Stream<Rung> byProvider(EmergencyRequest request) {
        return providers.defaultLocation(request.caller(), request.headers()).stream()
                .map(location -> Rung.known(RoutingStep.PROVIDER_DEFAULT, List.of(location)));
    }

    private CompletableFuture<byte[]> fetch(String url, String type, Duration left) {
        return fetcher.get(url, type + ", */*;q=0.1", left).thenApply(answer -> {
            if (answer.status() != 200) {
                throw new Rung.NoLocation("the server answered " + answer.status());
            }
            return answer.body();
        });
    }

    /** Tells the failures that are to be expected of another server from faults of our own. */
    private static Rung remote(
            RoutingStep step, String lead, Function<Duration, CompletableFuture<List<Location>>> locate) {
        return new Rung(
                step,
                left -> locate.apply(left).exceptionallyCompose(failure -> {
                    Throwable cause = FetchException.unwrap(failure);
                    boolean expected = cause instanceof HeldException
                            || cause instanceof FetchException
                            || cause instanceof Rung.NoLocation;
                    return CompletableFuture.failedFuture(
                            expected
                                    ? new Rung.NoLocation(lead + sentence(String.valueOf(cause.getMessage())))
                                    : cause);
                }));
    }

    private static List<Location> position(byte[] msd) {
        try {
            return Msd.read(msd).location().stream().toList();
        } catch (MsdException e) {
            throw new Rung.NoLocation(String.valueOf(e.getMessage()));
        }
    }

    private static List<Location> areas(Cap cap) {
        return cap.alert() == null ? List.of() : cap.alert().locations();
    }

    private static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }
}
