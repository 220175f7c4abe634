package org.beacon112.ejb.bcf;

import java.util.Optional;
import java.util.function.LongSupplier;
import org.beacon112.ejb.node.Digests;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Rate;
import org.beacon112.settings.Settings;

/** The rate limits, and what gives way under overload. Any thread may ask, and none waits. */
public final class Guard {
    /** What every running conversation keeps, whatever else its source sends. */
    private static final Rate ASSURED = Rate.parse("1/s burst 10");

    /** Someone in distress may well dial this often in a row. */
    private static final int REDIALS = 3;

    private final Settings settings;
    private final Buckets openedBySource;
    private final Buckets openedByOrigin;
    private final Buckets othersByOrigin;
    private final Buckets messagesBySource;
    private final Buckets messagesByConversation;

    public Guard(Settings settings, LongSupplier nanos) {
        this.settings = settings;
        openedBySource = new Buckets(nanos);
        openedByOrigin = new Buckets(nanos);
        othersByOrigin = new Buckets(nanos);
        messagesBySource = new Buckets(nanos);
        messagesByConversation = new Buckets(nanos);
    }

    /** @param conversation names the chat or dialog of a request that continues one */
    public Optional<Refusal> check(Traffic traffic, Source source, String conversation, Pressure pressure) {
        return switch (traffic) {
            case OTHER ->
                pressure.reaches(Pressure.RAISED)
                        ? Optional.of(Refusal.OVERLOAD)
                        : atOrigin(othersByOrigin, source, false);
            case DEFERRABLE, EMERGENCY -> opening(traffic == Traffic.DEFERRABLE, source, pressure);
            case RELAYED -> unless(mayTalk(source), Refusal.SOURCE_RATE);
            case PAGED ->
                orAssured(
                        messagesBySource.take("paged " + key(source), settings.get(BorderKeys.SOURCE_RATE)),
                        conversation);
            case RUNNING -> orAssured(mayTalk(source), conversation);
        };
    }

    /** The source's limit comes first, so that what it refuses costs the others at that origin nothing. */
    private Optional<Refusal> opening(boolean deferrable, Source source, Pressure pressure) {
        String key = key(source);
        Rate rate = settings.get(source.anonymous() ? BorderKeys.ADDRESS_RATE : BorderKeys.SOURCE_RATE);
        boolean repeated = openedBySource.used(key, rate) >= REDIALS;
        if (pressure.reaches(deferrable ? Pressure.RAISED : repeated ? Pressure.HIGH : Pressure.CRITICAL)) {
            return Optional.of(Refusal.OVERLOAD);
        }
        return unless(openedBySource.take(key, rate, deferrable), Refusal.SOURCE_RATE)
                .or(() -> atOrigin(openedByOrigin, source, deferrable || repeated));
    }

    private Optional<Refusal> orAssured(boolean allowed, String conversation) {
        return unless(
                allowed || messagesByConversation.take(Digests.fingerprint(conversation), ASSURED),
                Refusal.SOURCE_RATE);
    }

    private boolean mayTalk(Source source) {
        return messagesBySource.take(key(source), settings.get(BorderKeys.MESSAGE_RATE));
    }

    private Optional<Refusal> atOrigin(Buckets buckets, Source source, boolean sparing) {
        String provider = source.provider();
        Rate rate =
                provider == null ? settings.get(BorderKeys.ADDRESS_RATE) : BorderKeys.providerRate(settings, provider);
        return unless(
                buckets.take(source.origin(), rate, sparing),
                provider == null ? Refusal.ADDRESS_RATE : Refusal.PROVIDER_RATE);
    }

    /** A provider's anonymous callers cannot be told apart, and so share a limit. */
    private static String key(Source source) {
        return source.anonymous() ? source.origin() : source.id();
    }

    private static Optional<Refusal> unless(boolean allowed, Refusal refusal) {
        return allowed ? Optional.empty() : Optional.of(refusal);
    }
}
