package org.beacon112.protocol.sip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SipBodyTest {
    private static final Part FIRST = pidf("first", "<one@x>");
    private static final Part SECOND = pidf("second", "<t/wo@x>");

    private static Part pidf(String content, String id) {
        return Part.of("application/pidf+xml", content.getBytes(UTF_8)).with("Content-ID", id);
    }

    private static List<String> locations(Part body, String... geolocation) {
        Headers headers = name -> name.equals("Geolocation")
                ? List.of(geolocation)
                : body.header(name).stream().toList();
        return SipBody.read(headers, body.content()).locationParts(headers).stream()
                .map(Part::text)
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<cid:t/wo@x>",
                "<cid:t%2Fwo@x>",
                "cid:t/wo@x;loc-src=x",
                "<https://lis.example/1>;loc-src=lis.example, <cid:t/wo@x>"
            })
    void theNamedLocationComesFirstAndTheOthersAreKept(String geolocation) {
        assertThat(locations(Multipart.mixed(List.of(FIRST, SECOND)), geolocation))
                .containsExactly("second", "first");
    }

    @Test
    void severalGeolocationLinesKeepTheirOrder() {
        assertThat(locations(Multipart.mixed(List.of(FIRST, SECOND)), "<https://x/1>", "<cid:t/wo@x>", "<cid:one@x>"))
                .containsExactly("second", "first");
    }

    @Test
    void contentIdMayCarryThePrefix() {
        assertThat(locations(Multipart.mixed(List.of(FIRST, pidf("third", "cid:3@x"))), "<cid:3@x>"))
                .startsWith("third");
    }

    @Test
    void aCidThatMatchesNothingLeavesTheOnlyLocation() {
        assertThat(locations(Multipart.mixed(List.of(Part.ofText("hi"), FIRST)), "<cid:no@x>"))
                .containsExactly("first");
        assertThat(locations(FIRST, "<cid:no@x>")).containsExactly("first");
        assertThat(locations(FIRST)).containsExactly("first");
    }

    @Test
    void believesTheTypeHeaderOfDec112sAsteriskMode() {
        Part body = Multipart.mixed(List.of(Part.ofText("help"), FIRST, Part.of("image/png", new byte[] {0})));
        Map<String, String> headers = Map.of(
                "Content-Type",
                "text/plain",
                "X-dec112-contentType",
                body.header("Content-Type").orElseThrow());
        SipBody read = SipBody.read(name -> Stream.ofNullable(headers.get(name)).toList(), body.content());
        assertThat(read.text()).isEqualTo("help");
        assertThat(read.others()).extracting(Part::mediaType).containsExactly("image/png");
    }
}
