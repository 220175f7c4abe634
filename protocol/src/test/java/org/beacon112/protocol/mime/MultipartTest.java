package org.beacon112.protocol.mime;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MultipartTest {
    private static List<Part> read(String type, String body) {
        return Multipart.leaves(Part.of(type, body.getBytes(UTF_8)));
    }

    private static List<String> texts(String type, String body) {
        return read(type, body).stream().map(Part::text).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "multipart/mixed; boundary=\"a=b\"",
                "multipart/mixed;boundary=a=b",
                "Multipart/Mixed; BOUNDARY=a=b",
                "multipart/mixed; boundary=wrong",
                "multipart/mixed"
            })
    void readsEveryFormOfBoundary(String type) {
        assertThat(texts(type, "--a=b\r\n\r\none\r\n--a=b\r\n\r\ntwo\r\n--a=b--\r\n"))
                .containsExactly("one", "two");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--b\r\ncontent-type:text/plain\r\n\r\nhelp\r\n--b--",
                "--b\nContent-Type: text/plain\n\nhelp\n--b--\n",
                "preamble\r\n--b \r\nContent-Type:\r\n text/plain\r\n\r\nhelp\r\n--b--\r\nepilogue",
                "--b\r\nContent-Type: text/plain\r\n\r\nhelp",
                "--b\r\nContent-Type: text/plain\r\nhelp\r\n--b\r\n",
                "--b\r\nContent-Transfer-Encoding: BASE64\r\n\r\naGVscA==\r\n--b--",
                "--b\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\nh=65=\r\nlp\r\n--b--",
                "help"
            })
    void readsImperfectBodies(String body) {
        assertThat(read("multipart/mixed; boundary=b", body)).singleElement().satisfies(part -> {
            assertThat(part.mediaType()).isEqualTo("text/plain");
            assertThat(part.text()).isEqualTo("help");
        });
    }

    @Test
    void anEmptyLineBeforeAPartsHeadersIsSkipped() {
        Part body = Part.of(
                "multipart/mixed; boundary=b",
                "--b\r\n\r\nContent-Type: application/cap+xml\r\n<alert/>\r\n\r\n--b--".getBytes(UTF_8));
        assertThat(Multipart.leaves(body)).extracting(Part::mediaType).containsExactly("application/cap+xml");
    }

    @Test
    void textThatLooksLikeAHeaderIsKeptWhereTheEmptyLineIsMissing() {
        assertThat(texts("multipart/mixed; boundary=b", "--b\r\nContent-Type: text/plain\r\nFire: kitchen"))
                .containsExactly("Fire: kitchen");
    }

    @Test
    void emptyMultipartHasNoParts() {
        assertThat(read("multipart/mixed; boundary=b", "")).isEmpty();
        assertThat(read("multipart/mixed; boundary=b", "--b--\r\n")).isEmpty();
    }

    @Test
    void splitsAtTheFirstEmptyLineOnlyAndCountsBytes() {
        String text = "Küche 🔥\r\n\r\n--bx is no delimiter\r\n";
        assertThat(texts("multipart/mixed; boundary=b", "--b\r\nContent-Type: text/plain\r\n\r\n" + text + "\r\n--b--"))
                .containsExactly(text);
    }

    @Test
    void readsTextInItsCharset() {
        byte[] latin = "Küche".getBytes(ISO_8859_1);
        assertThat(Part.of("text/plain; charset=ISO-8859-1", latin).text()).isEqualTo("Küche");
        assertThat(Part.of("text/plain", latin).text()).isEqualTo("Küche");
        assertThat(Part.of("text/plain; charset=\"?\"", "\uFEFFKüche".getBytes(UTF_8))
                        .text())
                .isEqualTo("Küche");
    }

    @Test
    void nestingPastTheLimitStaysOnePart() {
        Part body = Part.ofText("deep");
        for (int i = 0; i < Multipart.MAX_DEPTH; i++) {
            body = Multipart.mixed(List.of(body));
        }
        assertThat(Multipart.leaves(body).get(0).text()).isEqualTo("deep");
        assertThat(Multipart.leaves(Multipart.mixed(List.of(body))).get(0).mediaType())
                .isEqualTo("multipart/mixed");
    }

    @Test
    void partsPastTheLimitStayInTheLastOne() {
        List<String> texts = texts("multipart/mixed; boundary=b", "--b\r\n\r\nx\r\n".repeat(500) + "--b\r\n\r\nlast");
        assertThat(texts).hasSize(Multipart.MAX_PARTS);
        assertThat(texts.get(Multipart.MAX_PARTS - 1)).endsWith("last");
    }

    @Property(seed = "112", tries = 300)
    void anyBytesComeBackUnchanged(@ForAll @Size(max = 6) List<byte[]> contents) {
        List<Part> parts = contents.stream()
                .map(content -> Part.of("application/octet-stream", content).with("Content-ID", "<a@b>"))
                .toList();
        List<Part> read = Multipart.leaves(Multipart.mixed(parts));
        assertThat(read).hasSameSizeAs(parts);
        for (int i = 0; i < parts.size(); i++) {
            assertThat(read.get(i).content()).isEqualTo(contents.get(i));
            assertThat(read.get(i).fields()).isEqualTo(parts.get(i).fields());
        }
    }

    @Property(seed = "112", tries = 2000)
    void noBodyFailsOrGrows(@ForAll("fragments") String body) {
        assertThat(texts("multipart/mixed; boundary=b", body).stream()
                        .mapToInt(String::length)
                        .sum())
                .isLessThanOrEqualTo(body.length());
    }

    @Provide
    Arbitrary<String> fragments() {
        return Arbitraries.of("--b", "--", "\r\n", "\n", "\r", " ", "x", ":", "\0", "Content-Type: multipart/x")
                .list()
                .ofMaxSize(30)
                .map(pieces -> String.join("", pieces));
    }
}
