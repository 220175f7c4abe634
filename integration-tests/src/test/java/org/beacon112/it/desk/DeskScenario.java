package org.beacon112.it.desk;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Sip;
import org.junit.jupiter.api.AutoClose;

/** What the desk's tests share: a browser for each, and the server that {@link DeskIT} starts. */
abstract class DeskScenario {
    static final Instance NODE = Instance.fresh("desk");

    @AutoClose
    final DeskPage desk = new DeskPage();

    void signIn(String user) {
        signIn(NODE.url("/"), user);
    }

    void signIn(URI address, String user) {
        desk.open(address);
        desk.submitSignIn(user, NODE.password(user));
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

    static String part(String type, String content) {
        return "Content-Type: " + type + "\r\n\r\n" + content;
    }
}
