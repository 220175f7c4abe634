package org.beacon112.ejb.stir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.ejb.stir.StirRig.CALL;
import static org.beacon112.ejb.stir.StirRig.CALLER;
import static org.beacon112.ejb.stir.StirRig.EMERGENCY;
import static org.beacon112.ejb.stir.StirRig.SHAKEN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.List;
import org.beacon112.protocol.stir.Party;
import org.beacon112.protocol.stir.Passport;
import org.beacon112.protocol.stir.Reason;
import org.beacon112.protocol.stir.Signalling;
import org.beacon112.protocol.stir.Verdict;
import org.beacon112.protocol.stir.Verification;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifierTest {
    private StirRig rig;
    private Verifier verifier;

    @BeforeEach
    void start(@TempDir Path directory) throws IOException {
        rig = new StirRig(directory);
        verifier = rig.verifier();
    }

    @Test
    void aCertificateIsFetchedOnceAnHourAndAMissingOneAgainSoon() throws IOException {
        assertThat(verify(rig.sign("carrier"))).isEqualTo(Verification.PASSED);
        rig.now = rig.now.plusSeconds(3500);
        Path published = rig.made.directory().resolve("carrier.pem");
        String late = rig.sign("carrier");
        Path aside = Files.move(published, published.resolveSibling("aside"));
        assertThat(verify(late)).isEqualTo(Verification.PASSED);
        assertThat(rig.fetched).hasSize(1);

        Files.copy(aside, published);
        rig.now = rig.now.plusSeconds(200);
        String later = rig.sign("carrier");
        Files.delete(published);
        assertThat(verify(later))
                .isEqualTo(new Verification(
                        Verdict.NOT_VALIDATED, Reason.BAD_IDENTITY_INFO, "The certificate's URL answers 404."));
        Files.move(aside, published);
        assertThat(verify(later).hasPassed()).isFalse();
        rig.now = rig.now.plusSeconds(6);
        assertThat(verify(later)).isEqualTo(Verification.PASSED);
        assertThat(rig.fetched).hasSize(3);
    }

    @ParameterizedTest
    @CsvSource({"60, PASSED", "-60, PASSED", "61, FAILED", "-61, FAILED"})
    void aPassportIsFreshForAMinuteEitherWay(int seconds, Verdict verdict) throws IOException {
        String identity = rig.sign("carrier");
        rig.now = rig.now.plusSeconds(seconds);

        assertThat(verify(identity).verdict()).isEqualTo(verdict);
        assertThat(verify(identity).reason()).isEqualTo(verdict == Verdict.FAILED ? Reason.STALE_DATE : null);
    }

    @Test
    void aChainMustLeadToARootThroughAuthorities() throws IOException {
        rig.made.issue("middle", "root");
        rig.made.issue("leaf", "root", "basicConstraints=CA:FALSE");
        rig.made.issue("encrypting", "root", "keyUsage=keyAgreement");
        rig.made.root("stranger");
        for (String issuer : List.of("middle", "leaf")) {
            Files.writeString(
                    rig.made.issue("under-" + issuer, issuer),
                    rig.made.text(issuer + ".pem"),
                    StandardOpenOption.APPEND);
        }

        assertThat(verify(rig.sign("under-middle"))).isEqualTo(Verification.PASSED);
        for (String signer : List.of("under-leaf", "encrypting", "stranger")) {
            assertThat(verify(rig.sign(signer)).reason()).as(signer).isEqualTo(Reason.UNSUPPORTED_CREDENTIAL);
        }
        rig.now = rig.now.plus(Duration.ofDays(3));
        assertThat(verify(rig.sign("carrier")).description()).contains("expired");
    }

    /** The list is that of 41790000000 and the nine numbers after it. */
    @ParameterizedTest
    @CsvSource({"41790000000, true", "41790000009, true", "41790000010, false", "41789999999, false"})
    void aCertificateSignsOnlyForItsNumbers(String number, boolean passes) throws IOException {
        rig.made.issue("range", "root", "1.3.6.1.5.5.7.1.26=DER:3014A1123010160B343137393030303030303002010A");

        assertThat(verifyFrom("range", new Party(true, number)).hasPassed()).isEqualTo(passes);
    }

    @Test
    void aUriIsSignedOnlyByItsDomain() throws IOException {
        rig.made.issue("app", "root", "subjectAltName=DNS:app.example");

        assertThat(verifyFrom("app", Party.ofUri("sip:Caller@APP.example:5060;lr")))
                .isEqualTo(Verification.PASSED);
        assertThat(verifyFrom("app", Party.ofUri("sip:caller@other.example")).reason())
                .isEqualTo(Reason.UNSUPPORTED_CREDENTIAL);
    }

    @ParameterizedTest
    @CsvSource({
        "tel:+41-79-000-00-01, sip:112@a.example, true",
        "sip:0790000001@a.example;user=phone, tel:112;phone-context=+41, true",
        "sip:0041790000001@a.example, tel:112, true",
        "tel:+41790000002, tel:112, false",
        "tel:+41790000001, tel:117, false"
    })
    void thePartiesAreComparedInCanonicalForm(String from, String to, boolean passes) throws IOException {
        Signalling call = new Signalling(List.of(Party.ofUri(from)), List.of(Party.ofUri(to)), null);

        assertThat(verifier.verify(rig.sign("carrier"), call).join().hasPassed())
                .isEqualTo(passes);
        assertThat(rig.fetched).hasSize(passes ? 1 : 0);
    }

    @Test
    void aChangedPayloadBreaksTheSignature() throws IOException {
        String[] genuine = rig.sign("carrier").split("\\.", 3);
        Passport other =
                new Passport(CALLER, List.of(EMERGENCY), rig.now.getEpochSecond(), new Passport.Shaken("B", "two"));
        genuine[1] = rig.sign("carrier", other).split("\\.", 3)[1];

        assertThat(verify(String.join(".", genuine)).description()).isEqualTo("The signature is wrong.");
    }

    @Test
    void theCompactFormIsRebuiltFromTheRequest() throws IOException {
        String full = rig.sign(
                "carrier", new Passport(CALLER, List.of(EMERGENCY), rig.now.getEpochSecond(), new Passport.Base()));
        String compact = ".." + full.split("\\.", 3)[2];

        assertThat(verifier.verify(compact, new Signalling(CALL.from(), CALL.to(), rig.now)))
                .isCompletedWithValue(Verification.PASSED);
        assertThat(verifier.verify(compact, new Signalling(CALL.from(), CALL.to(), rig.now.plusSeconds(1)))
                        .join()
                        .description())
                .isEqualTo("The signature is wrong.");
    }

    @Test
    void withoutRootsNothingIsFetched() throws IOException {
        rig.values.remove("stir.trusted-roots");

        assertThat(rig.verifier().verify(rig.sign("carrier"), CALL).join().verdict())
                .isEqualTo(Verdict.NOT_VALIDATED);
        assertThat(rig.fetched).isEmpty();
    }

    private Verification verify(String identity) {
        return verifier.verify(identity, CALL).join();
    }

    private Verification verifyFrom(String key, Party orig) throws IOException {
        String identity = rig.sign(key, new Passport(orig, CALL.to(), rig.now.getEpochSecond(), SHAKEN));
        return verifier.verify(identity, new Signalling(List.of(orig), CALL.to(), null))
                .join();
    }
}
