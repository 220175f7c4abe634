package org.beacon112.ejb.lis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.beacon112.protocol.held.HeldRequest;
import org.beacon112.protocol.held.LocationType;
import org.beacon112.protocol.held.Presence;
import org.beacon112.protocol.xml.XmlException;
import org.beacon112.protocol.xml.XmlReader;
import org.junit.jupiter.api.Test;

class FormsTest {
    private static String asCivic(String address, boolean exact) throws XmlException {
        String known = "<location-info><Point><pos>47.5 8.5</pos></Point><civicAddress>" + address
                + "</civicAddress></location-info>";
        HeldRequest request = new HeldRequest(List.of(LocationType.CIVIC), exact, null, false, List.of(), null, null);
        Forms forms = Forms.choose(request, Presence.read(XmlReader.read(known.getBytes(UTF_8))), false);
        return new String(forms.presence().write("pres:a@x"), UTF_8);
    }

    @Test
    void aFloorAloneIsNoAddressSoThePositionStandsIn() throws XmlException {
        assertThat(asCivic("<FLR>5</FLR>", false)).contains("47.5 8.5", "<FLR>5</FLR>");
        assertThatThrownBy(() -> asCivic("<FLR>5</FLR>", true)).hasMessageContaining("cannot be given as civic");
    }

    @Test
    void anAddressKeepsItsMilepost() throws XmlException {
        assertThat(asCivic("<MP>km 77</MP><RD>A1</RD>", true))
                .contains("<RD>A1</RD><MP xmlns=\"urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr:ext\">km 77</MP>")
                .doesNotContain("47.5");
    }
}
