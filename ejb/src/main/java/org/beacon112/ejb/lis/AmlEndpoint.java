package org.beacon112.ejb.lis;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.protocol.aml.Aml;
import org.beacon112.protocol.aml.AmlException;
import org.beacon112.protocol.aml.AmlForm;
import org.beacon112.protocol.aml.AmlSms;
import org.beacon112.protocol.held.Identities;
import org.beacon112.protocol.held.Identity;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.location.Geopriv;
import org.beacon112.protocol.location.Location;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** The LIS as AML endpoint (TS 103 479, 5.5.1). A future fails only if the location could not be stored. */
public final class AmlEndpoint {
    public static final int MAX_BYTES = 16 * 1024;

    /** @param detail why nothing was stored */
    public record Outcome(boolean stored, @Nullable String detail) {}

    private final Settings settings;
    private final Identities identities;
    private final Search search;
    private final InstantSource clock;

    AmlEndpoint(Settings settings, Identities identities, Search search, InstantSource clock) {
        this.settings = settings;
        this.identities = identities;
        this.search = search;
        this.clock = clock;
    }

    /** A handset expects success even for what is thrown away, so the outcome alone tells of a fault. */
    public CompletableFuture<Outcome> form(byte[] body, String provider) {
        String key = settings.get(LisKeys.AML_KEY);
        if (!key.isEmpty() && !AmlForm.isSigned(body, key)) {
            return dropped("the hmac is missing or wrong");
        }
        try {
            Aml aml = AmlForm.read(body);
            return store(aml, identities.ofParameter(aml.number()), provider);
        } catch (AmlException e) {
            return dropped(String.valueOf(e.getMessage()));
        }
    }

    public CompletableFuture<Outcome> sms(Identity sender, byte[] message, String provider) throws AmlException {
        return store(AmlSms.read(message), Optional.of(sender), provider);
    }

    /** A report without a fix leaves the last fix in place. */
    private CompletableFuture<Outcome> store(Aml aml, Optional<Identity> number, String provider) {
        Geopriv fix = aml.fix();
        if (fix == null) {
            return dropped("the handset has no location");
        }
        List<Identity> devices = Stream.concat(number.stream(), identities.of("imei", aml.imei()).stream())
                .toList();
        if (devices.isEmpty()) {
            return dropped("the message has neither the handset's number nor its IMEI");
        }
        return search.store(
                        devices,
                        new Presence(List.of(dated(fix)), null),
                        provider,
                        Deadline.in(settings.get(LisKeys.TIMEOUT)))
                .thenApply(stored -> new Outcome(true, null));
    }

    private Geopriv dated(Geopriv fix) {
        Location at = fix.location();
        Instant time = requireNonNullElse(at.timestamp(), clock.instant().truncatedTo(ChronoUnit.MILLIS));
        Location dated =
                new Location(at.shape(), at.civic(), at.method(), time, at.confidence(), at.source(), at.provider());
        return new Geopriv(dated, fix.id(), fix.device(), fix.details());
    }

    private static CompletableFuture<Outcome> dropped(String why) {
        return completedFuture(new Outcome(false, why));
    }
}
