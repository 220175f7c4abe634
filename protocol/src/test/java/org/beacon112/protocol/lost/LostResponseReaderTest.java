package org.beacon112.protocol.lost;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Files;
import java.time.Instant;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.LostRequest.FindService;
import org.beacon112.protocol.lost.LostResponse.FindServiceResponse;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.Schemas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LostResponseReaderTest {
    private static final Location HERE = Location.of(new Shape.Point(new Position(47, 8)));
    private static final FindService QUERY = FindService.of(HERE, ServiceUrn.SOS);
    private static final String ANSWER = """
            <findServiceResponse><mapping expires="2030-01-01T01:00:00+01:00" source="b.example" sourceId="1">
            <displayName xml:lang="de">B</displayName><uri>xmpp:b@b.example</uri><uri>SIP:b@b.example</uri>
            <serviceBoundaryReference source="b.example" key="k"/><serviceNumber>112</serviceNumber></mapping>
            <locationValidation><valid>ca:country A3</valid></locationValidation></findServiceResponse>""";

    @ParameterizedTest
    @CsvSource({
        "02-findServiceResponse, sip:nypd@example.com",
        "06-findServiceResponse, <valid>country A1 A3 A6</valid><invalid>PC</invalid><unchecked>HNO</unchecked>",
        "08-findServiceResponse, key=\"7214148E0433AFE2FA2D48003D31172E\"",
        "17-errors, <internalError message=\"Software bug.\"",
        "18-findServiceResponse, <defaultMappingReturned ",
        "19-redirect, target=\"eastpsap.example\" source=\"westpsap.example\""
    })
    void theAnswersOfTheRfcAreRelayedAsValidLost(String figure, String part) throws Exception {
        byte[] relayed =
                LostWriter.write(read(Files.readString(Schemas.shared("samples/lost/rfc5222-fig" + figure + ".xml"))));
        assertThat(new String(relayed, UTF_8)).contains(part).doesNotContain("\n");
        Schemas.validate(relayed);
    }

    @Test
    void theSipUriComesFirstAndWhatIsMissingIsFilledIn() throws Exception {
        FindServiceResponse found = (FindServiceResponse) read(ANSWER.replaceAll("<displayName.*</displayName>", ""));
        assertThat(found.mappings().get(0).mapping())
                .isEqualTo(
                        new Mapping(ServiceUrn.SOS, "sip:b@b.example", "sip:b@b.example", "112", "1", Instant.EPOCH));
        assertThat(found.expires()).isEqualTo(Instant.parse("2030-01-01T00:00:00Z"));
        assertThat(found.path()).containsExactly("peer.example");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "Bad gateway",
                "<html/>",
                "<errors/>",
                "<findServiceResponse/>",
                "<listServicesByLocationResponse/>",
                "<redirect target='http://b.example/'/>",
                "<findServiceResponse><mapping><uri>sip:a@b&#13;&#10;Via: x</uri></mapping></findServiceResponse>",
                "<findServiceResponse><mapping><uri>sip:a@b&gt;,&lt;sip:c</uri></mapping></findServiceResponse>"
            })
    void whatIsNoAnswerIsAServerError(String body) {
        assertThat(catchThrowableOfType(LostException.class, () -> read(body)).error())
                .isEqualTo(LostError.SERVER_ERROR);
    }

    @Property(seed = "112", tries = 500)
    void aChangedByteGivesAnAnswerThatSurvivesRelayingOrAServerError(
            @ForAll @IntRange(max = 10_000) int at, @ForAll byte value) throws LostException {
        byte[] answer = ANSWER.getBytes(UTF_8);
        answer[at % answer.length] = value;
        byte[] relayed;
        try {
            relayed = LostWriter.write(LostResponseReader.read(answer, QUERY, "peer.example"));
        } catch (LostException e) {
            assertThat(e.error()).isEqualTo(LostError.SERVER_ERROR);
            return;
        }
        assertThat(LostWriter.write(LostResponseReader.read(relayed, QUERY, "peer.example")))
                .isEqualTo(relayed);
    }

    private static LostResponse read(String body) throws LostException {
        return LostResponseReader.read(body.getBytes(UTF_8), QUERY, "peer.example");
    }
}
