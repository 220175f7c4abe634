package org.beacon112.protocol.additional;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.xml.Schemas;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AdditionalDataTest {
    private static final String XCARD = """
            <EmergencyCallData.SubscriberInfo privacyRequested="true"><SubscriberData><vcard>
            <n><surname>Caller</surname><given>Test</given></n><bday><date>19700101</date></bday>
            <related><parameters><type><text>spouse</text></type></parameters><uri>tel:+41000000001</uri></related>
            <related><parameters><type><text>agent</text></type></parameters><uri>sip:relay@example.org</uri></related>
            <adr><street>Weg 1</street><locality>Bern</locality><code>3000</code></adr><note><text>deaf, signs</text></note>
            </vcard></SubscriberData></EmergencyCallData.SubscriberInfo>""";
    private static final String VCARD = """
            BEGIN:VCARD\r
            VERSION:4.0\r
            N:Caller;Test\r
            BDAY:19700101\r
            RELATED;TYPE=spouse:tel:+41000000001\r
            item1.related;type="agent":sip:relay@\r
             example.org\r
            ADR;LABEL="a:b":;;Weg 1;Bern;;3000;\r
            NOTE:deaf\\, signs\r
            END:VCARD""";
    private static final VCard CARD = new VCard(
            "Test Caller",
            List.of(),
            List.of(),
            List.of("Weg 1, 3000 Bern"),
            List.of(),
            List.of("deaf, signs"),
            List.of("sip:relay@example.org"),
            List.of(new VCard.Property("bday", "19700101"), new VCard.Property("related", "tel:+41000000001")));

    @Test
    void everyNotationOfACardReadsAlike() {
        assertThat(read(XCARD).subscribers()).containsExactly(new Block.SubscriberInfo(null, true, List.of(CARD)));
        assertThat(read(VCARD).subscribers().get(0).vcards()).containsExactly(CARD);
        assertThat(read("<emergencyCall.SubInfo><SubscriberData>" + VCARD + "</SubscriberData></emergencyCall.SubInfo>")
                        .subscribers()
                        .get(0)
                        .vcards())
                .containsExactly(CARD);
    }

    @Test
    void everySampleYieldsItsBlock() throws IOException {
        try (Stream<Path> files = Files.list(Schemas.shared("samples/additional-data"))) {
            for (Path file : files.toList()) {
                String kind = file.getFileName()
                        .toString()
                        .replaceAll(".*-([A-Za-z]+)(-\\d)?\\.xml", "$1")
                        .replace("presence", "ProviderInfo");
                assertThat(AdditionalData.read(Files.readAllBytes(file)).toString())
                        .as(file.toString())
                        .containsPattern(kind + "\\[dataProviderReference=\\S+@");
            }
        }
    }

    @Test
    void readsTheFieldsOfEachBlock() throws IOException {
        assertThat(sample("fig07-ServiceInfo").services())
                .containsExactly(new Block.ServiceInfo(
                        "2468.IBOC.MLTS.1359@example.org", "Business", List.of("MLTS-hosted"), "Fixed"));
        assertThat(sample("fig11-DeviceInfo").devices().get(0).ids()).containsExactly("IMEI 35788104");
        assertThat(sample("fig03-ProviderInfo").providers().get(0).contact().telephones())
                .hasSize(2);
        VCard card =
                sample("fig12-SubscriberInfo").subscribers().get(0).vcards().get(0);
        assertThat(card.languages()).containsExactly("fr", "en");
        assertThat(card.addresses()).containsExactly("1 rue Exemple, G0G 0G0 Quebec, QC, Canada");
    }

    @Test
    void findsWhatALocationIsProvidedBy() throws IOException {
        AdditionalData data = find(Request.of(
                "",
                Part.of(
                        "application/pidf+xml",
                        Files.readAllBytes(Schemas.shared("samples/additional-data/rfc7852-fig18-presence.xml")))));
        assertThat(data.providers()).extracting(Block.ProviderInfo::type).containsExactly("Access Network Provider");
        assertThat(data.comments()).extracting(Block.Comment::language).containsExactly("en");
        assertThat(data.references())
                .containsExactly(new CallInfo("https://example.com/ref2", "EmergencyCallData.ServiceInfo"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dec112-ws-stock", "dec112-ws-moved", "etsi-ws-stock", "etsi-ws-moved"})
    void findsTheCardOfADeployedApp(String name) throws IOException {
        String capture = Files.readString(Schemas.shared("samples/ng112js/" + name + ".sip"));
        VCard card = find(Request.parse(
                        capture.substring(capture.indexOf("MESSAGE sip:")).split("SIP/2.0 200", 2)[0]))
                .subscribers()
                .get(0)
                .vcards()
                .get(0);
        assertThat(card.telephones()).containsExactly("+41000000000");
        assertThat(card.notes()).containsExactly("gehörlos");
    }

    @Test
    void findsPartsReferencesAndTheDid() {
        AdditionalData data = find(Request.of(
                "<cid:s@app>;purpose=EmergencyCallData.SubscriberInfo, <did:example:12ab>;purpose=EmergencyCallData.DID,"
                        + "https://app.example/s;purpose=dec112-SubscriberInfo, <https://app.example/m>;purpose=EmergencyCallData.eCall.MSD,"
                        + "<ftp://app.example/c>;purpose=EmergencyCallData.Comment",
                Part.of("application/xml", XCARD.getBytes(UTF_8)).with("Content-ID", "<s@app>"),
                Part.of("application/EmergencyCallData.DeviceInfo+xml", "not XML".getBytes(UTF_8))));
        assertThat(data.subscribers().get(0).vcards()).containsExactly(CARD);
        assertThat(data.did()).isEqualTo("did:example:12ab");
        assertThat(data.references()).extracting(CallInfo::uri).containsExactly("https://app.example/s");
    }

    @Test
    void aNewerCardReplacesTheOlderAndCommentsAreBounded() {
        AdditionalData data = read(XCARD).merge(read(VCARD.replace("Caller", "Other")));
        for (int i = 0; i < 40; i++) {
            data = data.merge(
                    read("<EmergencyCallData.Comment><Comment>" + i + "</Comment></EmergencyCallData.Comment>"));
        }
        assertThat(data.subscribers())
                .extracting(block -> block.vcards().get(0).name())
                .containsExactly("Test Other");
        assertThat(data.comments())
                .hasSize(Conveyed.MAX_EACH)
                .last()
                .extracting(Block.Comment::text)
                .isEqualTo("39");
    }

    @Test
    void longTextIsCut() {
        assertThat(read("BEGIN:VCARD\nFN" + ";a=\"b\"".repeat(20_000) + ":" + "x".repeat(9000))
                        .subscribers()
                        .get(0)
                        .vcards()
                        .get(0)
                        .name())
                .hasSize(Fields.MAX_LENGTH);
    }

    @Property(seed = "112", tries = 500)
    void damageNeverThrowsNorLeavesControlCharacters(@ForAll long seed, @ForAll boolean xml) {
        AdditionalData data = AdditionalData.read(Request.damage((xml ? XCARD : VCARD).getBytes(UTF_8), seed));
        assertThat(data.toString()).doesNotContainPattern("[\\p{Cc}&&[^\\n]]");
        assertThat(data.merge(data)).isEqualTo(data);
    }

    private static AdditionalData find(Request request) {
        return AdditionalData.find(request.headers(), request.body());
    }

    private static AdditionalData read(String document) {
        return AdditionalData.read(document.getBytes(UTF_8));
    }

    private static AdditionalData sample(String name) throws IOException {
        return AdditionalData.read(
                Files.readAllBytes(Schemas.shared("samples/additional-data/rfc7852-" + name + ".xml")));
    }
}
