package org.beacon112.ejb.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.junit.jupiter.api.Test;

class EmergencyRequestTest {
    private static List<String> references(String geolocation, String callInfo) {
        Map<String, List<String>> headers = Map.of(
                "Geolocation", List.of(geolocation),
                "Call-Info", List.of("<urn:emergency:uid:callid:0123456789:x>", callInfo));
        Caller caller = new Caller("sip:a@x", null, null, new ReturnPath("border", "TCP", "127.0.0.1", 1, 0));
        return EmergencyRequest.read(
                        "INVITE", "urn:service:sos", name -> headers.getOrDefault(name, List.of()), new byte[0], caller)
                .locationReferences();
    }

    @Test
    void anEcallsLocationUriFollowsThoseOfGeolocation() {
        assertThat(references(
                        "<cid:a@x>, <https://lis.example/a>",
                        "https://lis.example/b;purpose=held+xml, <https://lis.example/c>;purpose=icon"))
                .containsExactly("https://lis.example/a", "https://lis.example/b");
    }

    @Test
    void aTelephoneNumberAtAPresenceServerIsNoReference() {
        assertThat(references(
                        "<sip:+41790000000@lis.example>, <PRES:079-000-00-00@lis.example>,"
                                + " <sips:%2B41790000000;npdi@lis.example>, <sip:357yc6s64@lis.example>",
                        "<sip:0041790000000:x@lis.example>;purpose=held+xml"))
                .containsExactly("sip:357yc6s64@lis.example");
    }
}
