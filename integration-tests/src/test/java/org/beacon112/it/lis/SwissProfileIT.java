package org.beacon112.it.lis;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The examples of NG112-CH, read from the document itself. */
@ExtendWith(ArquillianExtension.class)
class SwissProfileIT {
    private static final Pattern CAPTION = Pattern.compile("[\\s*]*Fig\\. (\\d+):");
    private static final String CORRELATION_ID = "afc3d814-83c0-4cc8-a693-c80305f9a008";

    private final Instance node = SharedServer.instance();
    private final Map<Integer, String> figures = new HashMap<>();

    @BeforeEach
    void readFigures() throws IOException {
        String[] pieces = Files.readString(Checkout.shared("standards/ng112-ch-lis-profile.txt"))
                .split("```", -1);
        for (int i = 1; i < pieces.length; i += 2) {
            Matcher caption = CAPTION.matcher(pieces[i + 1]);
            if (caption.lookingAt()) {
                figures.put(Integer.valueOf(caption.group(1)), pieces[i].strip());
            }
        }
    }

    private String xml(int figure) {
        String text = requireNonNull(figures.get(figure), "figure " + figure);
        return text.substring(text.indexOf('<'));
    }

    private Api.Answer post(String user, String path, String body) {
        Api.Answer answer = node.as(user)
                .with("Content-Type", "application/held+xml;charset=utf-8")
                .with("X-Correlation-ID", CORRELATION_ID)
                .post(path, body);
        assertThat(answer.headers().firstValue("X-Correlation-ID")).contains(CORRELATION_ID);
        assertThat(answer.headers().firstValue("Cache-Control")).contains("private");
        assertThat(answer.headers().firstValue("Content-Type").orElseThrow())
                .isEqualToIgnoringCase("application/held+xml;charset=utf-8");
        return answer;
    }

    /** Returns the answer to figure 36's request for the URI that the push was given. */
    private Api.Answer pushAndDereference(String push) {
        Api.Answer stored = post("provider", "/locationUpdate", push);
        assertThat(Held.error(stored)).as(stored.body()).isEmpty();
        return post(
                "psap",
                "/location",
                xml(36).replaceFirst(
                                "https://[^<]*",
                                Held.values(stored, "locationURI").get(0)));
    }

    /** Every value within those elements, with its element's name. Numbers count by their value. */
    private static List<String> leaves(String xml, String within) {
        return Stream.of(
                        "pos",
                        "radius",
                        "semiMajorAxis",
                        "semiMinorAxis",
                        "orientation",
                        "confidence",
                        "country",
                        "A3",
                        "RD",
                        "HNO",
                        "NAM",
                        "PC",
                        "BLD",
                        "ADDCODE",
                        "method",
                        "DataProviderString",
                        "ProviderID",
                        "deviceID",
                        "timestamp")
                .flatMap(name -> Held.select(xml, within + "//*[local-name()='" + name + "']").stream()
                        .map(value -> name + "=" + value.replaceFirst("\\.0$", "")))
                .toList();
    }

    @Test
    void networkAndHandsetStandSideBySideAsTheyWerePushed() {
        Api.Answer stored = post("provider", "/locationUpdate", xml(24));
        Instant expires = Instant.parse(Held.select(stored.body(), "//@expires").get(0));
        assertThat(expires)
                .isBetween(
                        Instant.now().plus(Duration.ofMinutes(235)),
                        Instant.now().plus(Duration.ofMinutes(241)));
        assertThat(ZonedDateTime.parse(
                                stored.headers().firstValue("Expires").orElseThrow(),
                                DateTimeFormatter.RFC_1123_DATE_TIME)
                        .toInstant())
                .isBetween(expires.minusSeconds(60), expires.plusSeconds(60));
        post("provider", "/locationUpdate", xml(40));

        String both = post("psap", "/location", xml(33)).body();
        assertThat(Held.select(both, "//@entity")).containsExactly("pres:+41790000000");
        assertThat(leaves(both, "//*[local-name()='device'][@id='AML']"))
                .hasSize(8)
                .isEqualTo(leaves(xml(29), ""));
        assertThat(leaves(both, "//*[local-name()='tuple'][@id='WireLess']")).isEqualTo(leaves(xml(25), ""));
        assertThat(Held.select(both, "//@pdf")).containsExactly("normal", "normal");
    }

    @Test
    void aFixedLineKeepsItsAddress() {
        assertThat(leaves(pushAndDereference(xml(39)).body(), ""))
                .contains("ADDCODE=EGID:1289317")
                .isEqualTo(leaves(xml(39), ""));
    }

    @Test
    void theDocumentsAndShapesOfChaptersFiveAndSixAreTaken() {
        for (int figure : List.of(9, 10, 12, 14, 15, 16, 18, 19)) {
            String printed =
                    xml(figure).replaceAll("<\\?xml.*?>|</?gp:location-info>(?=\\s*$)|^<gp:location-info>", "");
            String presence = figure <= 10
                    ? printed
                    : "<presence xmlns:gml='g' xmlns:gs='s' xmlns:conf='c'><tuple id='a'><location-info>" + printed
                            + "</location-info></tuple></presence>";

            assertThat(leaves(
                            pushAndDereference(Held.request("tel:+417600030" + (10 + figure), presence))
                                    .body(),
                            ""))
                    .as("figure " + figure)
                    .isNotEmpty()
                    .isEqualTo(leaves(presence.replace("+00:00", "Z"), ""));
        }
    }

    @Test
    void anECallComesOutAsItWentIn() {
        String push = xml(37).replace("locationResponse", "locationRequest")
                .replace("<oss:CurrentVersion>", "<device><uri>tel:+41760003001</uri></device><oss:CurrentVersion>");
        String values = "/*/*[namespace-uri()='http://www.oss.com/XSD']/descendant-or-self::*[not(*)]";

        Api.Answer answer = pushAndDereference(push);
        assertThat(Held.select(answer.body(), values)).contains("2GY5ULP").isEqualTo(Held.select(xml(37), values));
        assertThat(answer.body()).contains("<automaticActivation><true/>", "<passengerVehicleCategoryM1/>");
        assertThat(Held.values(answer, "pos")).containsExactly("47.20773 7.537");
    }

    @Test
    void aReferenceOfAnotherLisIsUnknown() {
        assertThat(Held.error(post("psap", "/location", xml(36)))).containsExactly("locationUnknown");
    }
}
