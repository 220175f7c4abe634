package org.beacon112.it.esrp;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.IOException;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Layer;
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
import org.junit.jupiter.params.provider.ValueSource;

/** The ladder, and the forms of location that other systems have stumbled over. */
@ExtendWith(ArquillianExtension.class)
class RoutingIT {
    private static final String CIVIC =
            "<ca:civicAddress><ca:country>CH</ca:country><ca:A3>Musterdorf</ca:A3></ca:civicAddress>";

    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");
    private App app;

    @BeforeEach
    void connect() throws Exception {
        app = App.at(node);
    }

    @AfterEach
    void disconnect() throws IOException {
        app.close();
    }

    /** Sends the message, and returns the PSAP and the step that found it. */
    private String route(Sip message) throws Exception {
        app.sendOk(message);
        JsonObject conversation = admin.conversation(app.callId());
        return conversation.getString("psap") + " "
                + conversation.getJsonObject("routing").getString("step");
    }

    private static String part(String id, String pidf) {
        return "--b\r\ncontent-type:application/pidf+xml\r\ncontent-id:<" + id + ">\r\n\r\n" + pidf + "\r\n";
    }

    @ParameterizedTest
    @CsvSource({
        "47.377 8.540, urn:service:sos, zurich location",
        "46.204 6.143, urn:service:sos, geneva location",
        "46.948 7.447, urn:service:sos, bern location",
        "46.204 6.143, urn:service:sos.fire, geneva parentService",
        "46.204 6.143, urn:service:sos.unheard-of.deeper, geneva parentService",
        "-33.9 151.2, urn:service:sos, bern defaultRoute",
        "91 200, urn:service:sos, bern defaultRoute",
        "north east, urn:service:sos, bern defaultRoute"
    })
    void climbsDownTheLadder(String position, String service, String expected) throws Exception {
        assertThat(route(app.message(257, "Help", position).to("MESSAGE", service)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "<presence", "<!DOCTYPE a [<!ENTITY e \"x\">]><a>&e;</a>"})
    void anUnreadableLocationTakesTheDefaultRouteAndKeepsItsText(String pidf) throws Exception {
        assertThat(route(App.located(app.message(257), "Help", pidf))).isEqualTo("bern defaultRoute");
        assertThat(admin.conversation(app.callId()).getJsonObject("routing").getString("explanation"))
                .contains("could not be read");
        assertThat(admin.messages(app.callId(), "in", "text")).containsExactly("Help");
    }

    @Test
    void aSubServiceWithABoundaryOfItsOwnGoesThere() throws Exception {
        try (Layer layer = Layer.serving(node, "urn:service:sos.fire", "sip:geneva@beacon112.example")) {
            assertThat(route(app.message(257, "Fire", Layer.INSIDE).to("MESSAGE", "sip:118@app.example")))
                    .isEqualTo("geneva location");
            Eventually.holds(() -> assertThat(
                            admin.get("/api/v1/routing?callId=" + app.callId()).objects())
                    .singleElement()
                    .satisfies(decision -> {
                        assertThat(decision.getString("boundary")).contains(layer.name());
                        assertThat(decision.getString("destination")).isEqualTo("geneva");
                        assertThat(decision.getJsonObject("position")
                                        .getJsonNumber("lat")
                                        .doubleValue())
                                .isEqualTo(60.5);
                    }));
        }
    }

    @Test
    void ofSeveralLocationsTheNamedOneCounts() throws Exception {
        String body = part("a@x", App.circle(App.ZURICH, 10)) + part("b/c@x", App.circle(App.GENEVA, 10)) + "--b--";
        assertThat(route(app.message(257)
                        .add("Geolocation: <cid:b%2Fc@x>")
                        .body("multipart/mixed;boundary=\"b\"", body)))
                .isEqualTo("geneva location");
        assertThat(admin.conversation(app.callId())
                        .getJsonObject("location")
                        .getJsonNumber("lat")
                        .doubleValue())
                .isEqualTo(46.204);
    }

    @Test
    void anUnusableLocationGivesWayToTheNext() throws Exception {
        String body = part("a@x", App.pidf("<gml:Point><gml:pos>not known</gml:pos></gml:Point>" + CIVIC))
                + part("b@x", App.circle(App.ZURICH, 10)) + "--b--";
        assertThat(route(app.message(257).add("Geolocation: <cid:a@x>").body("multipart/mixed;boundary=b", body)))
                .isEqualTo("zurich location");
        assertThat(admin.conversation(app.callId())
                        .getJsonObject("location")
                        .getJsonObject("civic")
                        .getString("A3"))
                .isEqualTo("Musterdorf");
    }

    @Test
    void anAddressAloneIsShownAtTheDefaultPsap() throws Exception {
        assertThat(route(App.located(app.message(257), "Help", App.pidf(CIVIC))))
                .isEqualTo("bern defaultRoute");
        assertThat(admin.conversation(app.callId())
                        .getJsonArray("locations")
                        .getJsonObject(0)
                        .getJsonObject("civic")
                        .getString("A3"))
                .isEqualTo("Musterdorf");
    }

    @Test
    void headersThatTheParserWouldDropCostNothing() throws Exception {
        Sip message = app.message(257)
                .without("Call-Info")
                .add(
                        "Call-Info: " + app.callId() + ";purpose=EmergencyCallData.CallId",
                        "Date: 2026-03-01T09:00:00+01:00",
                        "Geolocation-Routing: no")
                .body(
                        "multipart/mixed; boundary=x=y",
                        part("a@x", App.circle(App.GENEVA, 10)).replace("--b", "--x=y") + "--x=y--");
        assertThat(route(message)).isEqualTo("geneva location");
        assertThat(admin.messages(app.callId(), "in", "date")).containsExactly("2026-03-01T08:00:00Z");
    }

    @Test
    void aPolygonIsShownWithItsOutline() throws Exception {
        String polygon =
                "<gml:Polygon srsName=\"urn:ogc:def:crs:EPSG::4326\"><gml:exterior><gml:LinearRing><gml:posList>"
                        + "47.37 8.53 47.37 8.55 47.39 8.54 47.37 8.53</gml:posList></gml:LinearRing></gml:exterior></gml:Polygon>";
        assertThat(route(App.located(app.message(257), "Help", App.pidf(polygon))))
                .isEqualTo("zurich location");
        assertThat(admin.conversation(app.callId())
                        .getJsonArray("locations")
                        .getJsonObject(0)
                        .getJsonArray("outline")
                        .toString())
                .contains("[47.39,8.54]");
    }

    @Test
    void anInnerPeerMayNameAQueue() throws Exception {
        app.reconnect(SipPeer.inside(node));
        String queue = "Route: <sip:geneva@127.0.0.1:" + node.port(Instance.INNER) + ";transport=tcp;lr>";
        assertThat(route(app.message(257, "Help", App.ZURICH).add(queue))).isEqualTo("geneva direct");
        assertThat(app.accept(257).text()).contains("Geneva");
        assertThat(app.send(Sip.request("MESSAGE", "sip:nobody@beacon112.example", "<sip:a@b.example>")))
                .isEqualTo(404);
    }
}
