package org.beacon112.protocol.stir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.NumericChars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentityHeaderTest {
    private static final String URL = "https://certificates.example/a.pem";
    private static final Party ONE = new Party(true, "1");
    private static final Signalling CALL = new Signalling(List.of(ONE), List.of(ONE), Instant.EPOCH);
    private static final String HEADER = "{'alg':'ES256','ppt':'shaken','typ':'passport','x5u':'" + URL + "'}";
    private static final String CLAIMS = "{'attest':'A','dest':{'tn':['1']},'iat':5,'orig':{'tn':'1'},'origid':'x'}";
    private static final KeyPair KEYS = keys();

    @Property(tries = 30, seed = "1")
    void whatIsSignedReadsBack(
            @ForAll @NumericChars @StringLength(min = 1, max = 15) String number,
            @ForAll @IntRange int iat,
            @ForAll @net.jqwik.api.constraints.CharRange(from = '!', to = '\u2100') @StringLength(min = 1, max = 40)
                    String origid)
            throws IdentityException {
        Passport passport = new Passport(
                new Party(true, number),
                List.of(ONE, Party.ofUri("urn:service:sos")),
                iat,
                new Passport.Shaken("C", "x" + origid));

        IdentityHeader header = IdentityHeader.parse(passport.sign(KEYS.getPrivate(), URL), CALL);

        assertThat(header.passport()).isEqualTo(passport);
        assertThat(header.isSignedBy(KEYS.getPublic())).isTrue();
    }

    @Property(tries = 500, seed = "2")
    void damageIsRefusedOrReadButNeverSigned(
            @ForAll @IntRange(max = 400) int at, @ForAll @StringLength(max = 4) String damage, @ForAll boolean inside) {
        UnaryOperator<String> spoil = text -> new StringBuilder(text)
                .replace(at % text.length(), at % text.length() + 1, damage)
                .toString();
        String value = inside ? identity(HEADER, spoil.apply(CLAIMS)) : spoil.apply(identity(HEADER, CLAIMS));
        assertThat(IdentityHeader.extension(value)).isNotNull();
        try {
            assertThat(IdentityHeader.parse(value, CALL).isSignedBy(KEYS.getPublic()))
                    .isFalse();
        } catch (IdentityException e) {
            assertThat(e.verification().hasPassed()).isFalse();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "ES256|none|UNSUPPORTED_CREDENTIAL",
                "ES256|HS256|UNSUPPORTED_CREDENTIAL",
                "'passport'|'JWT'|INVALID_IDENTITY_HEADER",
                "a.pem|b.pem|BAD_IDENTITY_INFO",
                "'shaken'|'div'|INVALID_IDENTITY_HEADER",
                "'A'|'D'|INVALID_IDENTITY_HEADER",
                "'iat':5|'iat':'5'|INVALID_IDENTITY_HEADER",
                "'iat':5|'iat':9223372036854775807|INVALID_IDENTITY_HEADER",
                "'tn':'1'|'tn':['1','2']|INVALID_IDENTITY_HEADER",
                "origid|other|INVALID_IDENTITY_HEADER"
            })
    void eachFaultHasItsReason(String good, String bad, Reason reason) throws IdentityException {
        assertThat(IdentityHeader.parse(identity(HEADER, CLAIMS), CALL).x5u()).isEqualTo(URL);
        assertThatThrownBy(() ->
                        IdentityHeader.parse(identity(HEADER.replace(good, bad), CLAIMS.replace(good, bad)), CALL))
                .isInstanceOfSatisfying(
                        IdentityException.class,
                        e -> assertThat(e.verification().reason()).isEqualTo(reason));
    }

    @Test
    void aSignatureOfZerosIsNone() throws IdentityException {
        assertThat(IdentityHeader.parse(identity(HEADER, CLAIMS), CALL).isSignedBy(KEYS.getPublic()))
                .isFalse();
    }

    @Property(tries = 500, seed = "3")
    void aDamagedListOfNumbersCoversNoOther(@ForAll @IntRange(max = 10) int at, @ForAll byte damage) {
        byte[] list = HexFormat.of().parseHex("04093007A2051603313132");
        assertThat(TnAuthorizationList.covers(list, "112")).isTrue();
        list[at] = damage;
        assertThat(TnAuthorizationList.covers(list, "9999")).isEqualTo(list[4] == (byte) 0xA0);
    }

    private static String identity(String header, String claims) {
        return Stream.of(header, claims, "\0".repeat(64))
                .map(part -> Base64.getUrlEncoder()
                        .withoutPadding()
                        .encodeToString(part.replace('\'', '"').getBytes(UTF_8)))
                .collect(Collectors.joining(".", "", " ; info=<" + URL + ">;alg=ES256"));
    }

    private static KeyPair keys() {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance("EC");
            generator.initialize(256);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new AssertionError(e);
        }
    }
}
