package org.beacon112.protocol.held;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.beacon112.protocol.location.Geopriv;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.Schemas;
import org.beacon112.protocol.xml.XmlElement;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HeldTest {
    private static final Identities SWISS = new Identities("41", "0");
    private static final String PUSH = """
            <locationRequest xmlns="urn:ietf:params:xml:ns:geopriv:held" responseTime="900">
            <locationType exact="true">locationURI</locationType><device><uri>tel:+41790000001</uri></device>
            <presence entity="pres:+41790000001"><tuple id="WireLine"><status><geopriv><location-info>
            <Sphere srsName="urn:ogc:def:crs:EPSG::4979"><pos>46.9 7.4 540</pos>
            <radius uom="urn:ogc:def:uom:EPSG::9001">30</radius></Sphere>
            <civicAddress><country>CH</country><A3>Bern</A3></civicAddress><confidence pdf="normal">95</confidence>
            </location-info><usage-rules><retransmission-allowed>no</retransmission-allowed></usage-rules>
            <method>DHCP</method><provided-by><EmergencyCallDataValue><EmergencyCallData.ProviderInfo>
            <DataProviderString>Example &amp; Co</DataProviderString><ProviderID>VSP:1</ProviderID>
            </EmergencyCallData.ProviderInfo></EmergencyCallDataValue></provided-by>
            </geopriv></status></tuple></presence></locationRequest>""";

    private static byte[] respond(Presence presence) {
        return HeldWriter.response(new HeldResponse(
                new HeldResponse.UriSet(List.of("https://lis.example/location/a"), Instant.EPOCH),
                "pres:+41790000001",
                presence,
                new HeldResponse.Routing(ServiceUrn.SOS, "sip:psap@example.org", true),
                Identity.ofKey("ip:192.0.2.5")));
    }

    @Test
    void whatALocationDoesNotHoldIsPassedOn() throws Exception {
        byte[] response = respond(HeldReader.pushed(HeldReader.parse(PUSH.getBytes(UTF_8))));

        assertThat(new String(response, UTF_8))
                .contains(">46.9 7.4 540<", "pdf=\"normal\">95<", "basicPolicy\">false<", "<ProviderID>VSP:1<")
                .contains(
                        "<EmergencyCallData.ProviderInfo xmlns=\"urn:ietf:params:xml:ns:EmergencyCallData:ProviderInfo\">")
                .doesNotContain("\n");
        assertThat(PidfLo.read(response))
                .singleElement()
                .extracting(Location::source, Location::provider, Location::method)
                .containsExactly("WireLine", "Example & Co", "DHCP");
        Schemas.validate(
                response,
                HeldWriter.error(new HeldException(HeldError.BAD_IDENTIFIER, "why")),
                HeldWriter.request(Identity.ofKey("+41790000001"), null, Duration.ofSeconds(1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"WireLine", "WireLess", "AML", "eCall"})
    void sourceAndProviderSurviveWriting(String source) throws Exception {
        Location location = new Location(
                new Shape.Point(new Position(46.9, 7.4)), null, "GNSS", Instant.EPOCH, 68, source, "Example AG");
        byte[] twice =
                new Presence(List.of(Geopriv.of(location), Geopriv.of(location)), null).write("pres:a@example.org");

        assertThat(PidfLo.read(twice)).containsExactly(location, location);
        Schemas.validate(twice);
    }

    @ParameterizedTest
    @ValueSource(strings = {"pidf-lo", "pidf-lo-vendor"})
    void everySampleCanBePushedAndIsAnsweredValidly(String directory) throws Exception {
        List<Path> samples;
        try (Stream<Path> files = Files.list(Schemas.shared("samples/" + directory))) {
            // That one tells a speed and a heading, but no place.
            samples = files.filter(file -> !file.endsWith("rfc5962-s3-presence.xml"))
                    .toList();
        }
        List<byte[]> responses = new ArrayList<>();
        for (Path sample : samples) {
            byte[] document = Files.readAllBytes(sample);
            byte[] response = respond(HeldReader.pushed(XmlReader.read(document)));
            responses.add(response);
            assertThat(PidfLo.read(response))
                    .as(sample.toString())
                    .extracting(Location::describe)
                    .containsExactlyInAnyOrderElementsOf(PidfLo.read(document).stream()
                            .map(Location::describe)
                            .toList());
        }
        assertThat(responses).isNotEmpty();
        Schemas.validate(responses.toArray(byte[][]::new));
    }

    @Test
    void thePublishedRequestsAreRead() throws IOException {
        assertThat(sample("rfc6155-fig01-locationRequest.xml"))
                .isEqualTo(new HeldRequest(
                        List.of(LocationType.GEODETIC),
                        true,
                        Duration.ofMillis(8),
                        false,
                        List.of(Identity.ofKey("ip:192.0.2.5")),
                        null,
                        null));
        assertThat(sample("rfc6753-fig01-locationRequest.xml")).isEqualTo(HeldRequest.GET);
        assertThat(sample("rfc7840-fig03-locationRequest.xml"))
                .isEqualTo(new HeldRequest(List.of(), false, null, true, List.of(), null, ServiceUrn.SOS));
    }

    @Property(tries = 1000, seed = "1")
    void aChangedByteGivesAnErrorOrSomethingThatCanBeReadBack(
            @ForAll @IntRange(max = 10_000) int at, @ForAll byte value) throws XmlException {
        byte[] body = PUSH.getBytes(UTF_8);
        body[at % body.length] = value;
        Presence pushed;
        try {
            XmlElement root = HeldReader.parse(body);
            HeldReader.request(root, SWISS);
            pushed = HeldReader.pushed(root);
        } catch (HeldException e) {
            assertThat(e.getMessage()).isNotBlank().doesNotContain("46.9", "790000001");
            return;
        }
        assertThat(Presence.read(XmlReader.readStrictly(pushed.write("pres:a@b")))
                        .locations())
                .extracting(Location::shape)
                .isEqualTo(pushed.locations().stream().map(Location::shape).toList());
    }

    private static HeldRequest sample(String name) throws IOException {
        return HeldReader.request(HeldReader.parse(Files.readAllBytes(Schemas.shared("samples/held/" + name))), SWISS);
    }
}
