package org.beacon112.protocol.stir;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.beacon112.protocol.stir.ServiceException.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StirApiTest {
    private static final String REQUEST =
            "{'attest':'A','dest':['112'],'iat':5,'orig':'(+1) 235-555#1212','origid':'x'}";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "ETSI|{'attest':'A','dest':'112','iat':5,'orig':['+1235555#1212'],'origid':'x'}",
                "ETSI|\uFEFF " + REQUEST,
                "ATIS|{'SigningRequest':" + REQUEST + "}",
                "ATIS|{'signingRequest':{'attest':'A','dest':{'tn':['112']},'iat':5,'orig':{'tn':'1235555#1212'},'origid':'x'}}"
            })
    void everyFormIsRead(StirApi form, String json) throws ServiceException {
        Passport passport = new Passport(
                new Party(true, "1235555#1212"), List.of(new Party(true, "112")), 5, new Passport.Shaken("A", "x"));

        assertThat(StirApi.readSigningRequest(bytes(json))).isEqualTo(new StirApi.SigningRequest(form, passport));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "'A'|'a'|INVALID_PARAMETER|attest",
                "'origid'|'other'|MISSING_PARAMETER|origid",
                "['112']|[]|INVALID_PARAMETER|dest",
                "['112']|['112','sos']|INVALID_PARAMETER|dest",
                "['112']|[112]|INVALID_PARAMETER|dest",
                "'(+1) 235-555#1212'|['1','2']|INVALID_PARAMETER|orig",
                ":5|:5.5|INVALID_PARAMETER|iat",
                ":5|:null|MISSING_PARAMETER|iat",
                "}|,|UNREADABLE_BODY|JSON"
            })
    void aFaultIsNamed(String good, String bad, Kind kind, String word) {
        assertThatThrownBy(() -> StirApi.readSigningRequest(bytes(REQUEST.replace(good, bad))))
                .hasMessageContaining(word)
                .isInstanceOfSatisfying(
                        ServiceException.class, e -> assertThat(e.kind()).isEqualTo(kind));
    }

    @Test
    void aBodyIsBoundedInSizeAndDepth() {
        for (String body : List.of("", "{'a':".repeat(5000), "{'a':'" + "x".repeat(40_000) + "'}", "null", "[]")) {
            assertThatThrownBy(() -> StirApi.readVerificationRequest(bytes(body)))
                    .hasMessageStartingWith("The body");
        }
    }

    @Property(tries = 500, seed = "1")
    void damageIsReadOrRefusedWith400(
            @ForAll @IntRange(max = 70) int at, @ForAll @StringLength(max = 3) String damage) {
        byte[] body =
                bytes(new StringBuilder(REQUEST).replace(at, at + 1, damage).toString());
        try {
            assertThat(StirApi.readSigningRequest(body).passport().orig().value())
                    .matches("[0-9*#]+");
        } catch (ServiceException e) {
            assertThat(e.kind().status()).isEqualTo(400);
        }
    }

    @Test
    void aFailedVerificationGivesTheMembersOfTable12() {
        assertThat(StirApi.ATIS.verificationResponse(Verification.failed(Reason.STALE_DATE, "Old.")))
                .isEqualTo(bytes("{'verificationResponse':{'reasoncode':403,'reasondesc':'Old.',"
                        + "'reasontext':'Stale Date','verstat':'TN-Validation-Failed'}}"));
    }

    private static byte[] bytes(String json) {
        return json.replace('\'', '"').getBytes(UTF_8);
    }
}
