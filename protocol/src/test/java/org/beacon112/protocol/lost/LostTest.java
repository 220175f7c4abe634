package org.beacon112.protocol.lost;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Files;
import java.time.Instant;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.lost.LostRequest.ByLocation;
import org.beacon112.protocol.lost.LostRequest.FindService;
import org.beacon112.protocol.lost.LostRequest.GetServiceBoundary;
import org.beacon112.protocol.lost.LostRequest.ListServices;
import org.beacon112.protocol.lost.LostRequest.ListServicesByLocation;
import org.beacon112.protocol.lost.LostResponse.Errors;
import org.beacon112.protocol.lost.LostResponse.FindServiceResponse;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.Schemas;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LostTest {
    private static final String POINT = "<Point><pos>47 8</pos></Point>";
    private static final String SOS = "<service>urn:service:sos</service>";
    private static final String SERVER = ServerNames.of("localhost");

    @Test
    void theFirstUnderstoodProfileIsUsed() throws LostException {
        FindService query =
                read("<location id='a' profile='prism'><x/></location><location id='b' profile='geodetic-2d'>" + POINT
                        + "</location>" + SOS
                        + "<path><via source='resolver.example'/><via source='not a name'/></path>");
        assertThat(query)
                .isEqualTo(new FindService(
                        "b",
                        Location.of(new Shape.Point(new Position(47, 8))),
                        ServiceUrn.SOS,
                        List.of("resolver.example"),
                        false,
                        false,
                        false));
    }

    @ParameterizedTest
    @CsvSource({
        SOS + ", BAD_REQUEST",
        "<location>, BAD_REQUEST",
        "<location>" + POINT + "</location>, BAD_REQUEST",
        "<location>" + POINT + "</location><service>pizza</service>, SERVICE_NOT_IMPLEMENTED",
        "<location profile='a b'>" + POINT + "</location>" + SOS + ", LOCATION_PROFILE_UNRECOGNIZED",
        "<location><x/></location>" + SOS + ", LOCATION_PROFILE_UNRECOGNIZED",
        "<location profile='civic'>" + POINT + "</location>" + SOS + ", LOCATION_INVALID",
        "<location profile='geodetic-2d'><civicAddress><A1>BE</A1></civicAddress></location>" + SOS
                + ", LOCATION_INVALID",
        "<location><Point><pos>91 8</pos></Point></location>" + SOS + ", LOCATION_INVALID"
    })
    void aBadQueryGetsItsErrorInAValidAnswer(String content, LostError error) throws Exception {
        LostException failure = catchThrowableOfType(LostException.class, () -> read(content));
        assertThat(failure.error()).isEqualTo(error);
        Schemas.validate(LostWriter.write(Errors.of(SERVER, failure)));
    }

    @Test
    void anAnswerIsValidAndOnOneLine() throws Exception {
        FindService query =
                read("<location id='&lt;1'>" + POINT + "</location><service>urn:service:sos.fire</service>");
        Mapping mapping = new Mapping(ServiceUrn.SOS, "sip:a@example.org", "A &\n<B>", "112", "layer/1", Instant.EPOCH);
        byte[] answer = LostWriter.write(new FindServiceResponse(
                List.of(new ServedMapping(mapping, SERVER, Instant.EPOCH, null)),
                null,
                List.of(new Warning(SERVER, Warning.Kind.SERVICE_SUBSTITUTION, "a\nb")),
                List.of(SERVER),
                query.locationId()));
        XmlElement root = XmlReader.read(answer);
        assertThat(root.children())
                .extracting(XmlElement::name)
                .containsExactly("mapping", "warnings", "path", "locationUsed");
        assertThat(root.find("displayName").orElseThrow().text()).isEqualTo("A &\n<B>");
        assertThat(new String(answer, UTF_8)).doesNotContain("\n", "> <");
        Schemas.validate(answer);
    }

    @ParameterizedTest
    @CsvSource({"01, 37.77500 N", "03, Munich", "05, Munich", "07, 37.77500 N", "15, 42.65684 N"})
    void theQueriesOfTheRfcAreRead(String figure, String place) throws Exception {
        byte[] query = Files.readAllBytes(Schemas.shared("samples/lost/rfc5222-fig" + figure + "-findService.xml"));
        assertThat(((FindService) LostReader.read(query)).location().describe()).contains(place);
    }

    @Test
    void theOtherQueriesOfTheRfcAreRead() throws Exception {
        assertThat(sample("09-getServiceBoundary"))
                .isEqualTo(new GetServiceBoundary("7214148E0433AFE2FA2D48003D31172E"));
        assertThat(sample("11-listServices")).isEqualTo(new ListServices(ServiceUrn.SOS, List.of()));
        assertThat(sample("13-listServicesByLocation")).isInstanceOfSatisfying(ListServicesByLocation.class, query -> {
            assertThat(query.service()).isEqualTo(ServiceUrn.SOS);
            assertThat(query.recursive()).isTrue();
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"01-findService", "05-findService", "15-findService", "13-listServicesByLocation"})
    void aQueryIsPassedOnUnchangedAndValid(String figure) throws Exception {
        ByLocation query = (ByLocation) sample(figure);
        assertThat(LostReader.read(LostWriter.write(query))).isEqualTo(query);
        Schemas.validate(LostWriter.write(query), LostWriter.write(query.onward(List.of(SERVER))));
    }

    private static LostRequest sample(String figure) throws Exception {
        return LostReader.read(Files.readAllBytes(Schemas.shared("samples/lost/rfc5222-fig" + figure + ".xml")));
    }

    @Property(seed = "112", tries = 500)
    void aChangedByteGivesAQueryOrAReadableError(@ForAll @IntRange(max = 10_000) int at, @ForAll byte value)
            throws XmlException {
        byte[] query = document("<location id='a' profile='geodetic-2d'>" + POINT + "</location>" + SOS);
        query[at % query.length] = value;
        try {
            assertThat(((FindService) LostReader.read(query)).location().shape())
                    .isNotNull();
        } catch (LostException e) {
            assertThat(XmlReader.read(LostWriter.write(Errors.of(SERVER, e))).children())
                    .hasSize(1);
        }
    }

    private static FindService read(String content) throws LostException {
        return (FindService) LostReader.read(document(content));
    }

    private static byte[] document(String content) {
        return ("<findService xmlns='urn:ietf:params:xml:ns:lost1'>" + content + "</findService>").getBytes(UTF_8);
    }
}
