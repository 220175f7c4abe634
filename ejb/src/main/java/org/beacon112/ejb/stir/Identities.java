package org.beacon112.ejb.stir;

import static java.util.Objects.requireNonNullElse;
import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.fetch.Deadline;
import org.beacon112.ejb.node.Failures;
import org.beacon112.protocol.stir.IdentityException;
import org.beacon112.protocol.stir.IdentityHeader;
import org.beacon112.protocol.stir.Party;
import org.beacon112.protocol.stir.Passport;
import org.beacon112.protocol.stir.Signalling;
import org.beacon112.protocol.stir.Verdict;
import org.beacon112.settings.Keys;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;
import org.jspecify.annotations.Nullable;

/**
 * Verifies and signs for the ESRP and the OCIF: by the outside service where there is one and it can, else here. No
 * result fails, or comes later than {@code stir.deadline}.
 */
public final class Identities {
    public static final String PRIORITY = "psap-callback";
    public static final String RESOURCE_PRIORITY = "esnet.0";

    private static final Logger LOG = Logger.getLogger(Identities.class.getName());
    private static final int MAX_IDENTITIES = 4;
    private static final Duration BETWEEN_WARNINGS = Duration.ofSeconds(10);

    /** @param caller whom a PASSporT that has passed vouches for */
    public record Outcome(Verdict verdict, Predicate<Party> caller) {}

    private final Settings settings;
    private final Verifier verifier;
    private final @Nullable OutsideService outside;
    private volatile Instant warned = Instant.MIN;

    Identities(Verifier verifier, @Nullable OutsideService outside) {
        this.verifier = verifier;
        this.outside = outside;
        settings = verifier.settings();
    }

    /** The best that any of a request's Identity headers shows of its caller. Other extensions are ignored. */
    public CompletableFuture<Outcome> verifyCaller(List<String> identities, Signalling request) {
        Signalling call = request.withAliases(settings.get(Keys.DIAL_STRINGS));
        List<String> relevant = identities.stream()
                .filter(identity -> Set.of("", "shaken").contains(IdentityHeader.extension(identity)))
                .limit(MAX_IDENTITIES)
                .toList();
        return all(relevant, identity -> bounded("verified", () -> verify(identity, call), Verdict.NOT_VALIDATED))
                .thenApply(verdicts -> {
                    int passed = verdicts.indexOf(Verdict.PASSED);
                    if (passed < 0) {
                        return new Outcome(
                                verdicts.contains(Verdict.FAILED) ? Verdict.FAILED : Verdict.NOT_VALIDATED,
                                party -> true);
                    }
                    List<Party> proved = List.of(orig(relevant.get(passed), call));
                    return new Outcome(Verdict.PASSED, party -> verifier.isAmong(party, proved));
                });
    }

    /**
     * The Identity headers that a callback leaves with (TS 103 479, 5.7.1). Ours take the place of the sender's
     * {@code shaken}, and of its {@code rph} if that is valid; where we cannot sign, the sender's stay.
     */
    public CompletableFuture<List<String>> signCallback(List<String> received, Signalling call, Instant now) {
        String country = settings.get(LisKeys.COUNTRY_CODE);
        Party orig = call.orig().international(country);
        Party dest = call.to().get(0).international(country);
        long iat = now.getEpochSecond();
        Passport.Shaken shaken = new Passport.Shaken("A", UUID.randomUUID().toString());
        Passport priority = new Passport(orig, List.of(dest), iat, new Passport.Rph(List.of(RESOURCE_PRIORITY), true));
        CompletableFuture<List<String>> ofCaller = bounded(
                "signed",
                () -> outside != null && orig.isNumber() && dest.isNumber()
                        ? outside.sign(orig, dest, iat, shaken).thenApply(List::of)
                        : signHere(new Passport(orig, List.of(dest), iat, shaken)),
                List.of());
        CompletableFuture<List<String>> ofPriority = bounded("signed", () -> signHere(priority), List.of());
        CompletableFuture<List<String>> valid = validPriorities(received, call);
        return CompletableFuture.allOf(ofCaller, ofPriority, valid).thenApply(done -> {
            Stream<String> kept = received.stream()
                    .filter(identity -> ofCaller.join().isEmpty()
                            || !IdentityHeader.extension(identity).equals("shaken"))
                    .filter(identity ->
                            ofPriority.join().isEmpty() || !valid.join().contains(identity));
            return Stream.concat(Stream.of(ofCaller, ofPriority).flatMap(own -> own.join().stream()), kept)
                    .toList();
        });
    }

    private CompletableFuture<List<String>> validPriorities(List<String> received, Signalling call) {
        List<String> priorities = received.stream()
                .filter(identity -> IdentityHeader.extension(identity).equals("rph"))
                .limit(MAX_IDENTITIES)
                .toList();
        return all(priorities, identity -> bounded("verified", () -> verifyHere(identity, call), Verdict.NOT_VALIDATED))
                .thenApply(verdicts -> priorities.stream()
                        .filter(identity -> verdicts.get(priorities.indexOf(identity)) == Verdict.PASSED)
                        .toList());
    }

    private CompletableFuture<Verdict> verify(String identity, Signalling call) {
        if (outside == null) {
            return verifyHere(identity, call);
        }
        Passport passport;
        try {
            passport = IdentityHeader.parse(identity, call).passport();
        } catch (IdentityException e) {
            return completedFuture(e.verification().verdict());
        }
        Optional<Party> from = number(call.from(), List.of(passport.orig()));
        Optional<Party> to = number(call.to(), passport.dest());
        return from.isPresent() && to.isPresent() && passport.dest().get(0).isNumber()
                ? outside.verify(
                        identity,
                        from.get(),
                        to.get(),
                        requireNonNullElse(call.date(), verifier.clock().instant()))
                : verifyHere(identity, call);
    }

    /** Of a party's numbers the one that was signed, as it was signed; else its first. */
    private Optional<Party> number(List<Party> own, List<Party> signed) {
        return Stream.concat(signed.stream().filter(party -> verifier.isAmong(party, own)), own.stream())
                .filter(Party::isNumber)
                .findFirst();
    }

    private static Party orig(String identity, Signalling call) {
        try {
            return IdentityHeader.parse(identity, call).passport().orig();
        } catch (IdentityException e) {
            throw new IllegalStateException("It was read before it passed.", e);
        }
    }

    private CompletableFuture<Verdict> verifyHere(String identity, Signalling call) {
        return verifier.verify(identity, call).thenApply(result -> {
            if (!result.hasPassed()) {
                warn(() -> "An Identity was not verified. " + result.description());
            }
            return result.verdict();
        });
    }

    private CompletableFuture<List<String>> signHere(Passport passport) {
        Signer signer = verifier.keys().get().signer();
        return signer == null
                ? completedFuture(List.of())
                : CompletableFuture.supplyAsync(() -> List.of(signer.sign(passport)), verifier.arithmetic());
    }

    private <T> CompletableFuture<T> bounded(String verb, Supplier<CompletableFuture<T>> work, T fallback) {
        return Deadline.in(settings.get(TlsKeys.STIR_DEADLINE))
                .limit(completedFuture(work).thenCompose(Supplier::get))
                .exceptionally(failure -> {
                    warn(() -> "An Identity was not " + verb + ". "
                            + (failure.getCause() instanceof OutsideService.Fault known
                                    ? known.getMessage()
                                    : Failures.kind(failure)));
                    return fallback;
                });
    }

    /** Callers decide how often there is cause, so most go unsaid. */
    private void warn(Supplier<String> sentence) {
        Instant now = verifier.clock().instant();
        if (now.minus(BETWEEN_WARNINGS).isAfter(warned)) {
            warned = now;
            LOG.warning(sentence);
        }
    }

    private static <T> CompletableFuture<List<T>> all(List<String> items, Function<String, CompletableFuture<T>> work) {
        List<CompletableFuture<T>> started = items.stream().map(work).toList();
        return CompletableFuture.allOf(started.toArray(CompletableFuture[]::new))
                .thenApply(done -> started.stream().map(CompletableFuture::join).toList());
    }
}
