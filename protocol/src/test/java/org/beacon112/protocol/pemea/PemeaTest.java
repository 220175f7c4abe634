package org.beacon112.protocol.pemea;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.NotBlank;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.JsonFields;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.xml.XmlException;
import org.junit.jupiter.api.Test;

class PemeaTest {
    private static final String JOIN =
            "{\"type\":\"JOIN\",\"user\":{\"name\":\"App\",\"role\":\"CALLER\"},\"languages\":[\"de\"],\"since\":12}";

    private static EmergencyContext context(String json) throws BadJsonException {
        return EmergencyContext.read(JsonFields.parse(json.replace('\'', '"')).object());
    }

    @Test
    void theAnswerNamesTheSubsetThatWeSupport() throws XmlException {
        Capabilities offered = Capabilities.read("""
                <apMoreInformation xmlns="urn:pemea:apps:xml:ns:pemea:base">
                  <information typeOfInfo="Location_Update" protocol="MLP_3.4">https://ap.example/mlp</information>
                  <information typeOfInfo="IM" protocol="other">https://ap.example/other</information>
                  <information typeOfInfo="IM" protocol="PEMEA">
                    https://ap.example/im
                  </information>
                </apMoreInformation>""");

        assertThat(offered).isEqualTo(new Capabilities("https://ap.example/im", null));
        assertThat(offered.support())
                .endsWith("<apMoreInformation xmlns=\"urn:pemea:apps:xml:ns:pemea:base\">"
                        + "<information typeOfInfo=\"IM\" protocol=\"PEMEA\"/></apMoreInformation>");
    }

    @Test
    void aFaultyFieldCostsNoEmergency() throws BadJsonException {
        EmergencyContext context = context("{'service':'pizza','callerUri':'a b','callerName':7,'pidfLo':'<presence>',"
                + "'position':{'lat':91,'lon':7},'additionalData':'x','apMoreInformation':'<'}");

        assertThat(context.service()).isEqualTo(ServiceUrn.SOS);
        assertThat(context.parts()).isEmpty();
        assertThat(context.warnings())
                .extracting(warning -> warning.split(" ", 2)[0])
                .containsExactlyInAnyOrder(
                        "service",
                        "callerUri",
                        "callerName",
                        "pidfLo",
                        "position",
                        "additionalData",
                        "apMoreInformation");
        assertThat(context("{}").warnings()).isEmpty();
    }

    @Property(tries = 200, seed = "1")
    void anyTextComesThroughAsItWasWritten(@ForAll @NotBlank String words) throws BadJsonException {
        net.jqwik.api.Assume.that(!words.isBlank());
        RoomMessage.Text text = new RoomMessage.Text(new Wording(null, words), "earlier");
        RoomJson.Sent sent = new RoomJson("room")
                .text("id", new Participant("App", Participant.Role.CALLER), text, 1_767_268_800_001L);

        assertThat(RoomJson.read(sent.json())).isEqualTo(text);
        assertThat(RoomJson.Sent.read(sent.json())).isEqualTo(sent);
    }

    @Property(tries = 500, seed = "1")
    void aChangedCharacterGivesAJoinOrACause(@ForAll @IntRange(max = 1000) int at, @ForAll char value) {
        StringBuilder frame = new StringBuilder(JOIN);
        frame.setCharAt(at % frame.length(), value);
        try {
            assertThat(RoomJson.read(frame.toString())).isInstanceOf(RoomMessage.Join.class);
        } catch (BadJsonException e) {
            assertThat(e.getMessage()).isNotBlank().doesNotContain("App");
        }
    }
}
