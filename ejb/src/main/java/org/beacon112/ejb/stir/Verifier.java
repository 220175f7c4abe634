package org.beacon112.ejb.stir;

import static java.util.concurrent.CompletableFuture.completedFuture;

import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.Supplier;
import org.beacon112.protocol.stir.IdentityException;
import org.beacon112.protocol.stir.IdentityHeader;
import org.beacon112.protocol.stir.Party;
import org.beacon112.protocol.stir.Passport;
import org.beacon112.protocol.stir.Reason;
import org.beacon112.protocol.stir.Signalling;
import org.beacon112.protocol.stir.Verification;
import org.beacon112.settings.LisKeys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;

/**
 * The node's own verification service (RFC 8224, 6.2).
 *
 * @param arithmetic runs the checks of signatures, which are too slow for an event loop
 */
record Verifier(
        Settings settings,
        Supplier<Keyring> keys,
        SignerCertificates certificates,
        InstantSource clock,
        Executor arithmetic) {

    /** Fails only if {@code arithmetic} refuses. What is cheap to check comes before any fetch. */
    CompletableFuture<Verification> verify(String identity, Signalling call) {
        IdentityHeader header;
        try {
            header = IdentityHeader.parse(identity, call);
            requireFit(header.passport(), call);
        } catch (IdentityException e) {
            return completedFuture(e.verification());
        }
        Keyring keyring = keys.get();
        if (keyring.trustsNobody()) {
            return completedFuture(Verification.notMade("The setting stir.trusted-roots names no authority."));
        }
        Signer own = keyring.signer();
        return (own != null && own.x5u().equals(header.x5u())
                        ? completedFuture(new SignerCertificates.Found(own.chain(), ""))
                        : certificates.at(header.x5u()))
                .thenApplyAsync(found -> check(header, found, keyring), arithmetic);
    }

    boolean isFresh(long seconds) {
        return Math.abs(clock.instant().getEpochSecond() - seconds)
                <= settings.get(TlsKeys.STIR_FRESHNESS).toSeconds();
    }

    boolean isAmong(Party party, List<Party> others) {
        String country = settings.get(LisKeys.COUNTRY_CODE);
        return others.stream()
                .map(other -> other.international(country))
                .anyMatch(party.international(country)::equals);
    }

    private void requireFit(Passport passport, Signalling call) throws IdentityException {
        if (!isFresh(passport.iat())) {
            throw new IdentityException(Reason.STALE_DATE, "The PASSporT's iat is too far from the present.");
        }
        if (!isAmong(passport.orig(), call.from())) {
            throw new IdentityException(Reason.INVALID_IDENTITY_HEADER, "The PASSporT's orig is not the caller.");
        }
        if (passport.dest().stream().noneMatch(callee -> isAmong(callee, call.to()))) {
            throw new IdentityException(Reason.INVALID_IDENTITY_HEADER, "The PASSporT's dest is not the callee.");
        }
    }

    private Verification check(IdentityHeader header, SignerCertificates.Found found, Keyring keyring) {
        if (found.chain().isEmpty()) {
            return Verification.failed(Reason.BAD_IDENTITY_INFO, found.fault());
        }
        try {
            keyring.requireAuthority(
                    found.chain(),
                    header.passport().orig().international(settings.get(LisKeys.COUNTRY_CODE)),
                    clock.instant());
        } catch (IdentityException e) {
            return e.verification();
        }
        return header.isSignedBy(found.chain().get(0).getPublicKey())
                ? Verification.PASSED
                : Verification.failed(Reason.INVALID_IDENTITY_HEADER, "The signature is wrong.");
    }
}
