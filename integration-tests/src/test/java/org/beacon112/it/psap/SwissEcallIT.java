package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.SipPeer;
import org.beacon112.it.lis.Held;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** An eCall whose MSD the provider has pushed to the LIS (NG112-CH, 8.3). */
@ExtendWith(ArquillianExtension.class)
class SwissEcallIT {
    private static final String IN_ZURICH = "<ECallMessage><msdStructure><vehicleLocation>"
            + "<positionLatitude>170557200</positionLatitude><positionLongitude>30744000</positionLongitude>"
            + "</vehicleLocation><numberOfOccupants>4</numberOfOccupants></msdStructure></ECallMessage>";

    private final Instance node = SharedServer.instance();
    private final Api desk = node.as("admin");

    @Test
    void theProfilesPurposeLeadsToTheMsd() throws Exception {
        routesAndShows("<%s>;purpose=held+xml");
    }

    @Test
    void soDoesTheExampleWithoutAngleBrackets() throws Exception {
        routesAndShows("%s;purpose=held+xml");
    }

    @Test
    void soDoesThePurposeOfRfc8147() throws Exception {
        routesAndShows("<%s>;purpose=EmergencyCallData.eCall.MSD");
    }

    private void routesAndShows(String callInfo) throws Exception {
        try (Phone phone = new Phone(SipPeer.atBorder(node))) {
            // Under another name than the caller's, so that the reference alone can find it.
            String push = Held.request("sip:vehicle" + phone.number + "@car.example", IN_ZURICH);
            String uri = Held.values(node.as("provider").post("/locationUpdate", push), "locationURI")
                    .get(0);

            phone.dial(phone.invite(App.SOS).add("Call-Info: " + callInfo.replace("%s", uri)));

            Eventually.holds(() -> assertThat(desk.conversation(phone.callId)).containsKey("ecall"));
            JsonObject call = desk.conversation(phone.callId);
            phone.cancel();
            assertThat(call.getString("psap")).isEqualTo("zurich");
            assertThat(call.getJsonObject("ecall").getInt("occupants")).isEqualTo(4);
        }
    }
}
