package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import jakarta.json.JsonObject;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beacon112.persistence.psap.Change;
import org.beacon112.persistence.psap.Transcript;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.JsonFields;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.mime.Attachment;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.ReturnPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DossierTest {
    private static final DossierReader READER = new DossierReader(Rig.CALL_ID, Instant.EPOCH);
    private static final CallerWays WAYS = new CallerWays(uri -> List.of());

    private static Dossier read(String json) throws BadJsonException {
        return READER.read(JsonFields.parse(json.replace('\'', '"')), WAYS);
    }

    private static JsonObject written() {
        Rig rig = new Rig();
        rig.receive(
                Multipart.mixed(List.of(
                        new Wording("de", "Hilfe").part(),
                        new Wording("fr", "Au secours").part(),
                        Attachment.part("image/gif", "fire.gif", "GIF89a".getBytes(UTF_8)),
                        Part.of(
                                PidfLo.MEDIA_TYPE,
                                PidfLo.write("sip:a@b", Location.of(new Shape.Point(new Position(47, 8))))))),
                Rig.typed(1, 257),
                "Date: Thu, 01 Jan 2026 00:00:00 GMT",
                "Call-Info: <did:example:1>");
        Change first = rig.changes.get(0);
        return DossierWriter.write(
                Dossier.of(
                        first.conversation(),
                        new Transcript(first.added(), first.fixes(), first.fixes(), first.data())),
                "sip:127.0.0.1");
    }

    @Test
    void whatIsWrittenFitsThePublishedSchemaAndReadsBackWhole() throws BadJsonException {
        JsonObject data = written();
        assertThat(JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V7)
                        .getSchema(Transfers.class.getResourceAsStream("transfer-data.schema.json"))
                        .validate(data.toString(), InputFormat.JSON))
                .isEmpty();
        assertThat(data.toString()).contains("Au secours", "fire.gif", "pidfLo", "\"did\"");
        assertThat(DossierWriter.write(READER.read(new JsonFields(data), WAYS), "sip:127.0.0.1"))
                .isEqualTo(data);
    }

    @Test
    void theCallersUriIsEnough() throws BadJsonException {
        assertThat(read("{'caller': {'uri': 'sip:a@127.0.0.1:5999;transport=tcp'}}")
                        .contact()
                        .caller()
                        .path())
                .isEqualTo(new ReturnPath("border", "TCP", "127.0.0.1", 5999, 5999));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "{} | caller is missing",
                "{'caller': {'uri': 'tel:+41790000000'}} | way to reach",
                "{'caller': {'uri': 'sip:a@[::1]\\r\\nVia: x'}} | uri must be",
                "{'caller': {'uri': 'sip:a@[::1]'}, 'channel': 'call'} | channel must be",
                "{'caller': {'uri': 'sip:a@[::1]'}, 'messages': [{'text': 'x'}]} | direction is missing",
                "{'caller': {'uri': 'sip:a@[::1]'}, 'messages': [{'direction': 'in', 'at': 'noon'}]} | at must be",
                "{'caller': {'uri': 'sip:a@[::1]'}, 'locations': [{'pidfLo': '<x/>'}]} | no location"
            })
    void aFaultIsNamed(String json, String cause) {
        assertThatThrownBy(() -> read(json))
                .isInstanceOf(BadJsonException.class)
                .hasMessageContaining(cause);
    }

    @Property(seed = "112", tries = 300)
    void anyDamageIsReadOrNamed(@ForAll int where, @ForAll char what) {
        StringBuilder json = new StringBuilder(written().toString());
        json.setCharAt(Math.floorMod(where, json.length()), what);
        try {
            assertThat(READER.read(JsonFields.parse(json.toString()), (uri, route) -> Optional.of(ReturnPath.NONE))
                            .messages())
                    .hasSizeLessThan(3);
        } catch (BadJsonException e) {
            assertThat(e.getMessage()).isNotBlank();
        }
    }
}
