package org.beacon112.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.ecall.Msd;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.JsonFields;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.location.PidfLo;
import org.beacon112.protocol.location.Position;
import org.beacon112.protocol.location.Shape;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.protocol.stir.ServiceException;
import org.beacon112.protocol.stir.StirApi;
import org.beacon112.protocol.xml.XmlReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/** Large and deep input gets the right answer within the {@link Stopwatch}'s limit, in this module's capped heap. */
@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class OversizeTest {
    private static final String POINT = "<Point><pos>47 8</pos></Point>";

    @Test
    void xmlOverTheSizeLimitIsRefused() {
        assertThatThrownBy(() -> quickly("<a>" + "<b/>".repeat(300_000) + "</a>", PidfLo::read))
                .hasMessageContaining("larger than the limit");
    }

    @Test
    void xmlOverTheDepthLimitIsRefused() {
        assertThatThrownBy(() -> quickly("<a>".repeat(300_000), PidfLo::read)).hasMessageContaining("nested deeper");
    }

    @Test
    void entitiesAreNotExpanded() {
        String laughs = "<!DOCTYPE a [<!ENTITY e0 'ha'>"
                + numbered(30, n -> "<!ENTITY e" + (n + 1) + " '" + ("&e" + n + ";").repeat(10) + "'>")
                + "]><a>&e30;</a>";
        assertThatThrownBy(() -> quickly(laughs, XmlReader::read)).hasMessageContaining("entities are not resolved");
    }

    @ParameterizedTest
    @ValueSource(strings = {"[", "{\"a\":", "9"})
    void deepJsonAndLongNumbersAreRefused(String piece) {
        String json = "{\"a\":" + piece.repeat(6000) + "}";
        assertThatThrownBy(() -> quickly(json, bytes -> JsonFields.parse(json))).isInstanceOf(BadJsonException.class);
        assertThatThrownBy(() -> quickly(json, StirApi::readSigningRequest)).isInstanceOf(ServiceException.class);
    }

    @Test
    void sdpOverItsLimitsIsRefused() {
        assertThatThrownBy(() -> quickly("v=0\r\n".repeat(200_000), SessionDescription::parse))
                .hasMessageContaining("longer than");
        assertThatThrownBy(() -> quickly("m=\r\n".repeat(16_000), SessionDescription::parse))
                .hasMessageContaining("more than 64 streams");
    }

    @Test
    void anMsdThatClaimsMoreThanItHasIsRefused() {
        assertThatThrownBy(() -> quickly("\3\u00ff\u00ff", Msd::read)).hasMessageContaining("ends too early");
    }

    @Test
    void aDeepMultipartStaysOnePart() throws Exception {
        String nested = numbered(10_000, n -> "--" + n + "\r\nContent-Type: multipart/mixed\r\n\r\n");
        List<Part> leaves = quickly(nested, bytes -> Multipart.leaves(Part.of("multipart/mixed", bytes)));
        assertThat(leaves).hasSize(1);
        assertThat(leaves.get(0).text()).startsWith("--" + Multipart.MAX_DEPTH + "\r\n");
    }

    @Test
    void aHeaderKeepsAllOfManyParameters() throws Exception {
        String type = "text/plain" + numbered(180_000, n -> ";" + Integer.toString(n, 36)) + ";charset=utf-8";
        Map<String, String> parameters =
                quickly(type, bytes -> HeaderValue.parse(type)).parameters();
        assertThat(parameters.size()).isEqualTo(180_001);
        assertThat(parameters.get("charset")).isEqualTo("utf-8");
    }

    @Test
    void partsAreFoundAmongManyNamesAndLongIds() throws Exception {
        Map<String, List<String>> lines = Map.of(
                "Content-Type", List.of("multipart/mixed;boundary=b"),
                "Geolocation", List.of("<cid:x>,".repeat(3000) + "<cid:l>"),
                "Call-Info", List.of("<cid:x>;purpose=cap,".repeat(1500) + "<cid:c>;purpose=cap"));
        Headers headers = name -> lines.getOrDefault(name, List.of());
        String content = "--b\r\nContent-ID: <a>" + ";a".repeat(200_000) + "\r\n\r\nHelp\r\n"
                + "--b\r\nContent-ID: <l>\r\n\r\n" + POINT + "\r\n"
                + "--b\r\nContent-ID: <c>\r\n\r\n<alert><note>Smoke</note></alert>\r\n--b--";
        SipBody body = quickly(content, bytes -> SipBody.read(headers, bytes));
        List<Part> locations = quickly(content, bytes -> body.locationParts(headers));
        assertThat(locations).extracting(Part::text).containsExactly(POINT);
        assertThat(quickly(content, bytes -> Cap.find(headers, body))
                        .orElseThrow()
                        .alert()
                        .note())
                .isEqualTo("Smoke");
    }

    @Test
    void aLocationIsFoundBehindManyEmptyOnes() throws Exception {
        String document = "<geopriv>" + "<location-info/>".repeat(60_000) + "<location-info>" + POINT
                + "</location-info><method>GPS</method></geopriv>";
        List<Location> locations = quickly(document, PidfLo::read);
        assertThat(locations)
                .containsExactly(new Location(new Shape.Point(new Position(47, 8)), null, "GPS", null, null));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<Circle><pos>47.%05d 8</pos><radius>900</radius></Circle>",
                "<ArcBand><pos>47.%05d 8</pos><innerRadius>1</innerRadius><outerRadius>900</outerRadius>"
                        + "<startAngle>0</startAngle><openingAngle>360</openingAngle></ArcBand>"
            })
    void thousandsOfAreasGiveAnOutlineThatHoldsThem(String area) throws Exception {
        int count = 1_000_000 / (area.length() + 1);
        String document = "<location-info>" + numbered(count, n -> area.formatted(n)) + "</location-info>";
        Geometry outline =
                quickly(document, bytes -> PidfLo.read(bytes).get(0).shape().toGeometry());
        for (int n : new int[] {0, count / 2, count - 1}) {
            assertThat(outline.covers(new Shape.Circle(new Position(47 + n / 1e5, 8), 899).toGeometry()))
                    .isTrue();
        }
        assertThat(outline.getEnvelopeInternal().getWidth()).isLessThan(0.03);
    }

    private interface Reader<T> {
        T read(byte[] input) throws Exception;
    }

    /** A refusal that is late fails with the time's message in place of its own. */
    private static <T> T quickly(String input, Reader<T> reader) throws Exception {
        byte[] bytes = input.getBytes(ISO_8859_1);
        Stopwatch watch = new Stopwatch();
        try {
            return reader.read(bytes);
        } finally {
            // Here classes are still to be loaded and compiled.
            assertThat(watch.elapsed()).isLessThan(Stopwatch.limit(bytes.length).plusSeconds(1));
        }
    }

    private static String numbered(int count, IntFunction<String> piece) {
        return IntStream.range(0, count).mapToObj(piece).collect(Collectors.joining());
    }
}
