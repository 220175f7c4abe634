package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** A full queue. */
abstract class CrowdScenarios extends DeskScenario {
    private static final int WAITING = 1000;
    private static final int AT_ONCE = 100;

    @Test
    void aThousandWaitInPagesWithTheMostUrgentFirst() throws Exception {
        try (SipPeer provider = SipPeer.inside(NODE)) {
            for (int from = 1; from <= WAITING; from += AT_ONCE) {
                List<Sip> sent = new ArrayList<>();
                for (int number = from; number < from + AT_ONCE; number++) {
                    sent.add(provider.send(alert(new App(provider), number)));
                }
                for (Sip request : sent) {
                    assertThat(provider.awaitResponse(request, status -> status >= 200)
                                    .status())
                            .isEqualTo(200);
                }
            }
            signIn("taker-zurich");
            desk.shows(".group.waiting .count", "1,000");
            assertThat(desk.texts(".group.waiting .row")).hasSize(50);
            assertThat(desk.texts(".group.waiting .row").get(0)).contains("Detector 1000", "Priority");

            desk.click(".group.waiting .next");
            desk.shows(".group.waiting .pager", "51–100");
            desk.press(Keys.F2);
            desk.shows(".group.active .row", "Detector 1000");
            desk.shows(".group.waiting .count", "999");
            desk.shows(".group.waiting .pager", "1–50");
            desk.screenshot("crowd");
        }
    }

    /** Alerts, since they are not greeted. The last has priority. */
    private static Sip alert(App sensor, int number) {
        return Sip.request(
                        "MESSAGE", "sip:zurich@beacon112.example", "\"Detector " + number + "\" <" + sensor.uri() + ">")
                .add(callId(sensor), "Resource-Priority: esnet." + (number == WAITING ? 3 : 1))
                .body(
                        "application/EmergencyCallData.cap+xml",
                        "<alert xmlns='urn:oasis:names:tc:emergency:cap:1.2'><info><event>Smoke</event></info></alert>");
    }
}
