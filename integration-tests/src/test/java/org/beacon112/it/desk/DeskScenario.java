package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.net.URI;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Sip;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What the desk's tests share: the browser, and the server that {@link DeskIT} starts. */
abstract class DeskScenario {
    static final Instance NODE = Instance.fresh("desk");
    static final String REPLY = "textarea[name=reply]";

    @RegisterExtension
    final ConsolePage desk = new ConsolePage(NODE);

    /** A conversation's row in one of the groups {@code waiting}, {@code active}, {@code missed} and {@code closed}. */
    static String row(String group, String callId) {
        return ".group." + group + " [data-call-id='" + callId + "']";
    }

    /** Each test begins with empty queues. */
    @BeforeEach
    void closeWhatIsOpen() {
        Api admin = NODE.as("admin");
        for (JsonObject open : admin.get("/api/v1/conversations").objects()) {
            admin.post("/api/v1/conversations/" + open.getString("id") + "/close", "");
        }
    }

    void signIn(String user) {
        signIn(NODE.url("/ui/"), user);
    }

    void signIn(URI address, String user) {
        desk.signIn(address, user);
        desk.shows(".connection", "Live");
    }

    /** Each part is its headers, an empty line and its content. */
    static Sip withParts(Sip request, String... parts) {
        String body = Stream.of(parts).map(part -> "--part\r\n" + part + "\r\n").collect(Collectors.joining());
        return request.body("multipart/mixed; boundary=part", body + "--part--\r\n");
    }

    /** The handset's position, within 30 m. */
    static void sendAml(String number, String lat, String lon) {
        String form =
                "v=1&device_number=%s&location_latitude=%s&location_longitude=%s&location_accuracy=30&location_source=GPS&location_certainty=68&location_time=%d"
                        .formatted(number.replace("+", "%2B"), lat, lon, System.currentTimeMillis());
        assertThat(NODE.as("provider")
                        .with("Content-Type", "application/x-www-form-urlencoded")
                        .post("/aml", form)
                        .status())
                .isBetween(200, 204);
    }

    static Sip invite(App caller, String service, String number) {
        return Sip.request("INVITE", service, "<tel:" + number + ">")
                .add(
                        callId(caller),
                        "P-Asserted-Identity: <tel:" + number + ">",
                        "Contact: <sip:caller@behind-nat.invalid;transport=tcp>");
    }

    static String callId(App caller) {
        return "Call-Info: <" + caller.callId() + ">;purpose=EmergencyCallData.CallId";
    }

    /** Answers all that the PSAP sends, up to a message that holds the text. */
    static Sip accept(App app, String text) throws Exception {
        while (true) {
            Sip message = app.peer().awaitRequest("MESSAGE");
            app.peer().send(message.response(200));
            if (message.text().contains(text)) {
                return message;
            }
        }
    }

    static String part(String type, String content) {
        return "Content-Type: " + type + "\r\n\r\n" + content;
    }

    /** The pixels between the middles of two elements. */
    double offCentre(String selector, String frame) {
        String script = "const [a, b] = [...arguments].map(s => document.querySelector(s).getBoundingClientRect());"
                + "return Math.hypot(a.left + a.right - b.left - b.right, a.top + a.bottom - b.top - b.bottom) / 2";
        return ((Number) desk.script(script, selector, frame)).doubleValue();
    }

    /** How wide something on the map is, read off the scale bar as a call taker would. */
    double metresAcross(String selector) {
        String scale = ".leaflet-control-scale-line";
        double metres = Double.parseDouble(
                desk.texts(scale).get(0).replace(" km", "000").replace(" m", ""));
        return metres * width(selector) / width(scale);
    }

    private double width(String selector) {
        String script = "return document.querySelector(arguments[0])?.getBoundingClientRect().width ?? 0";
        return ((Number) desk.script(script, selector)).doubleValue();
    }
}
