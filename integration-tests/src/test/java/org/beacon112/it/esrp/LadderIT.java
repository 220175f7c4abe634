package org.beacon112.it.esrp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.Locale;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
import org.beacon112.it.harness.Neighbour;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.beacon112.it.harness.SipPeer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The steps below a location by value. Every URL leads to this test's own server. */
@ExtendWith(ArquillianExtension.class)
class LadderIT {
    private static final String MSD = "EmergencyCallData.eCall.MSD";
    private static final String VEHICLE_IN_GENEVA =
            "<ECallMessage><msdStructure><vehicleLocation><positionLatitude>166334400</positionLatitude>"
                    + "<positionLongitude>22114800</positionLongitude></vehicleLocation></msdStructure></ECallMessage>";
    private static final String ALERT_IN_ZURICH = """
            <alert xmlns="urn:oasis:names:tc:emergency:cap:1.2"><identifier>1</identifier><sender>sensor</sender>
            <info><category>Fire</category><event>Smoke</event><area><circle>47.377,8.540 0.1</circle></area></info></alert>
            """;

    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");
    private WebMock lis;
    private App app;

    @BeforeEach
    void connect() throws Exception {
        lis = new WebMock();
        app = App.at(node);
    }

    @AfterEach
    void disconnect() throws IOException {
        app.close();
        lis.close();
    }

    /** Sends the message, and returns the PSAP and the step that the call taker sees. */
    private String route(Sip message) throws Exception {
        app.sendOk(message);
        JsonObject conversation = admin.conversation(app.callId());
        return conversation.getString("psap") + " "
                + conversation.getJsonObject("routing").getString("step");
    }

    private String explanation() {
        return admin.conversation(app.callId()).getJsonObject("routing").getString("explanation");
    }

    private Sip referring(String url) {
        return app.message(257, "Help").add("Geolocation: <" + url + ">");
    }

    private String locationAt(String position) {
        return lis.answering("/location", 200, "Content-Type", "application/pidf+xml", App.circle(position, 50));
    }

    /** A number whose handset has reported from Zurich. */
    private String locatedNumber() {
        String number = "+4179054"
                + String.format(Locale.ROOT, "%04d", Math.floorMod(app.callId().hashCode(), 10_000));
        Api.Answer stored = node.as("provider")
                .with("Content-Type", "application/x-www-form-urlencoded")
                .post(
                        "/aml",
                        "v=1&device_number=" + URLEncoder.encode(number, UTF_8)
                                + "&location_latitude=47.377&location_longitude=8.540&location_accuracy=10&location_source=gps&location_time="
                                + System.currentTimeMillis());
        assertThat(stored.status()).as(stored.body()).isBetween(200, 299);
        return "<tel:" + number + ">";
    }

    @Test
    void aReferenceRoutesAndIsLogged() throws Exception {
        assertThat(route(referring(locationAt(App.GENEVA)))).isEqualTo("geneva locationReference");

        Eventually.holds(() -> assertThat(
                        admin.get("/api/v1/routing?callId=" + app.callId()).objects())
                .singleElement()
                .satisfies(decision -> {
                    assertThat(decision.getString("step")).isEqualTo("locationReference");
                    assertThat(decision.getJsonObject("position")
                                    .getJsonNumber("lat")
                                    .doubleValue())
                            .isEqualTo(46.204);
                }));
    }

    @Test
    void aValueGoesBeforeAReference() throws Exception {
        Sip message = app.message(257, "Help", App.GENEVA)
                .set("Geolocation", "<" + locationAt(App.ZURICH) + ">;loc-src=lis.example")
                .add("Geolocation: <cid:here@app.example>");

        assertThat(route(message)).isEqualTo("geneva location");
    }

    @Test
    void aHostThatIsNotListedIsNotAsked() throws Exception {
        // The same server, by a spelling of its address that is on no list.
        assertThat(route(referring(locationAt(App.GENEVA).replace("127.0.0.1", "2130706433"))))
                .isEqualTo("bern defaultRoute");

        assertThat(explanation()).contains("fetch.hosts");
        assertThat(lis.requests()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"200, 300000, larger than", "307, 0, redirected more than", "404, 0, reference leads to no location"})
    void anAnswerBeyondTheLimitsIsDropped(int status, int padding, String why) throws Exception {
        String url = lis.answering(
                "/bad",
                status,
                "Location",
                "/bad",
                padding == 0 ? "" : App.circle(App.GENEVA, 50) + " ".repeat(padding));

        assertThat(route(referring(url))).isEqualTo("bern defaultRoute");
        assertThat(explanation()).contains(why);
    }

    @Test
    void aSilentReferenceLeavesTimeForTheIdentityAndDelaysNoOtherCall() throws Exception {
        Sip waiting = app.peer().send(referring(lis.url("/silent")).add("P-Asserted-Identity: " + locatedNumber()));
        // On the same connection, and so on the same event loop.
        App other = new App(app.peer());
        Sip quick = app.peer().send(other.message(257, "Help", App.GENEVA));

        Sip first = app.peer().await(message -> message.isResponse() && message.status() >= 200);

        assertThat(first.header("Call-ID")).isEqualTo(quick.header("Call-ID"));
        assertThat(app.peer().awaitResponse(waiting, status -> status >= 200).status())
                .isEqualTo(200);
        assertThat(admin.conversation(app.callId()).getString("psap")).isEqualTo("zurich");
        assertThat(admin.conversation(app.callId()).getJsonObject("routing").getString("step"))
                .isEqualTo("callerIdentity");
    }

    @Test
    void aProvidersDefaultComesLastAndIsNotShownAsTheCallersPlace() throws Exception {
        app.reconnect(SipPeer.from("127.0.0.54", node.port(Instance.BORDER)));

        assertThat(route(referring(lis.url("/silent")))).isEqualTo("geneva providerDefault");
        assertThat(admin.conversation(app.callId()).getJsonArray("locations")).isEmpty();
    }

    @Test
    void anMsdRoutesFromTheBodyOrByReference() throws Exception {
        assertThat(route(app.message(257).body("application/" + MSD, VEHICLE_IN_GENEVA)))
                .isEqualTo("geneva ecallPosition");

        app = new App(app.peer());
        String url = lis.answering("/msd", 200, "Content-Type", "application/xml", VEHICLE_IN_GENEVA);
        assertThat(route(app.message(257, "eCall").add("Call-Info: <" + url + ">;purpose=" + MSD)))
                .isEqualTo("geneva ecallPosition");
    }

    @Test
    void anAlertIsRoutedByItsAreaOnlyWhereThereIsNoOtherLocation() throws Exception {
        String type = "application/EmergencyCallData.cap+xml";
        assertThat(route(app.message(257).body(type, ALERT_IN_ZURICH))).isEqualTo("zurich alertArea");

        app = new App(app.peer());
        assertThat(route(referring(locationAt(App.GENEVA)).body(type, ALERT_IN_ZURICH)))
                .isEqualTo("geneva locationReference");
    }

    @ParameterizedTest
    @CsvSource({"yes, location", "NO, defaultRoute"})
    void aSettingMakesTheEsrpHonourGeolocationRouting(String permission, String step) throws Exception {
        Instance honouring = Neighbour.instance();
        try (Layer layer = Layer.serving(honouring, App.SOS, "sip:basel@neighbour.example")) {
            app.reconnect(SipPeer.atBorder(layer.node()));
            app.sendOk(app.message(257, "Help", Layer.INSIDE).set("Geolocation-Routing", permission));
        }

        JsonObject conversation = honouring.as("admin").conversation(app.callId());
        assertThat(conversation.getJsonObject("routing").getString("step")).isEqualTo(step);
        assertThat(conversation.getJsonArray("locations")).hasSize(1);
    }
}
