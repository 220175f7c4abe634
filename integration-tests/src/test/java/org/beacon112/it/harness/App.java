package org.beacon112.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;

/** A caller's app in one chat, message by message, in the standard's spelling. */
public final class App implements AutoCloseable {
    public static final String ZURICH = "47.377 8.540";
    public static final String BERN = "46.948 7.447";
    public static final String GENEVA = "46.204 6.143";
    public static final String SOS = "urn:service:sos";

    private final String callId = "urn:emergency:uid:callid:" + Sip.token() + ":app.example";
    private final String uri = "sip:" + Sip.token() + "@app.example";
    private SipPeer peer;
    private String replyTo = SOS;
    private int lastId;

    public App(SipPeer peer) {
        this.peer = peer;
    }

    public static App at(Instance node) throws Exception {
        return new App(SipPeer.atBorder(node));
    }

    public static String circle(String position, int radius) {
        return pidf("""
                <gs:Circle srsName="urn:ogc:def:crs:EPSG::4326"><gml:pos>%s</gml:pos>
                <gs:radius uom="urn:ogc:def:uom:EPSG::9001">%d</gs:radius></gs:Circle>
                """.formatted(position, radius));
    }

    public static String pidf(String locationInfo) {
        return """
                <presence xmlns="urn:ietf:params:xml:ns:pidf" xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10"
                 xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0"
                 xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr" entity="pres:caller@app.example">
                <tuple id="t"><status><gp:geopriv><gp:location-info>%s</gp:location-info>
                <gp:usage-rules/><gp:method>GPS</gp:method></gp:geopriv></status></tuple></presence>
                """.formatted(locationInfo);
    }

    /** Gives the request a body of a text and a location. */
    public static Sip located(Sip request, String text, String pidf) {
        return request.set("Geolocation", "<cid:here@app.example>")
                .set("Geolocation-Routing", "yes")
                .body(
                        "multipart/mixed; boundary=part",
                        "--part\r\nContent-Type: text/plain; charset=utf-8\r\n\r\n" + text
                                + "\r\n--part\r\nContent-Type: application/pidf+xml\r\nContent-ID: <here@app.example>\r\n\r\n"
                                + pidf + "\r\n--part--\r\n");
    }

    public String callId() {
        return callId;
    }

    public String uri() {
        return uri;
    }

    public SipPeer peer() {
        return peer;
    }

    public void reconnect(SipPeer next) throws IOException {
        peer.close();
        peer = next;
    }

    /** The next message, without a body. It goes to the PSAP's Reply-To once that is known. */
    public Sip message(int type) {
        return Sip.request("MESSAGE", replyTo, "<" + uri + ">")
                .add(
                        "Call-Info: <" + callId + ">;purpose=EmergencyCallData.CallId",
                        "Call-Info: <urn:emergency:uid:msgid:" + ++lastId
                                + ":app.example>;purpose=EmergencyCallData.MsgId",
                        "Call-Info: <urn:emergency:uid:msgtype:" + type
                                + ":app.example>;purpose=EmergencyCallData.MsgType");
    }

    public Sip message(int type, String text) {
        return message(type).body("text/plain; charset=utf-8", text);
    }

    public Sip message(int type, String text, String position) {
        return located(message(type), text, circle(position, 20));
    }

    public int send(Sip request) throws Exception {
        return peer.exchange(request).status();
    }

    public void sendOk(Sip request) throws Exception {
        Sip response = peer.exchange(request);
        assertThat(response.status()).as(response.toString()).isEqualTo(200);
    }

    /** Opens the chat, and returns the PSAP's greeting. */
    public Sip start(String position) throws Exception {
        sendOk(message(257, "Help", position));
        return accept(257);
    }

    /** The PSAP's next message of that type, unanswered. */
    public Sip await(int type) throws InterruptedException {
        Sip message = peer.await(one -> !one.isResponse()
                && one.headers("Call-Info").stream().anyMatch(info -> info.contains(":msgtype:" + type + ":")));
        replyTo = message.header("Reply-To");
        return message;
    }

    /** The same, answered with 200. */
    public Sip accept(int type) throws Exception {
        Sip message = await(type);
        peer.send(message.response(200));
        return message;
    }

    @Override
    public void close() throws IOException {
        peer.close();
    }
}
