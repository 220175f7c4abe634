package org.beacon112.cli.chat.app;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.beacon112.protocol.mime.Part.Field;
import org.junit.jupiter.api.Test;

class SipReaderTest {
    private static final String RESPONSE =
            "SIP/2.0 486 Busy Here\r\nv: SIP/2.0/TCP a;\r\n\tbranch=z9hG4bK1, SIP/2.0/TCP b;branch=2\r\nL : 2\r\n\r\nhi";

    @Test
    void readsCompactAndFoldedHeaders() throws IOException {
        SipMessage message = reader(RESPONSE.getBytes(UTF_8)).read();
        assertThat(message.status()).isEqualTo(486);
        assertThat(message.branch()).isEqualTo("z9hG4bK1");
        assertThat(message.body()).asString(UTF_8).isEqualTo("hi");
    }

    @Test
    void refusesWhatIsPastItsLimits() {
        assertThatThrownBy(reader("SIP/2.0 200 OK\r\nl: 1048577\r\n\r\n".getBytes(UTF_8))::read)
                .hasMessageContaining("not a number up to 1048576");
        assertThatThrownBy(reader(("SIP/2.0 200 OK\r\n" + "a: b\r\n".repeat(20_000)).getBytes(UTF_8))::read)
                .hasMessageContaining("more than 65536 bytes of headers");
    }

    @Property(seed = "112", tries = 200)
    void anyBodiesSurviveBetweenKeepAlives(@ForAll @Size(max = 5) List<byte[]> bodies) throws IOException {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        for (byte[] body : bodies) {
            stream.writeBytes("\r\n\r\n".getBytes(UTF_8));
            stream.writeBytes(
                    new SipMessage("MESSAGE sip:a@b SIP/2.0", List.of(new Field("Subject", "é")), body).toBytes());
        }
        SipReader reader = reader(stream.toByteArray());
        for (byte[] body : bodies) {
            SipMessage message = reader.read();
            assertThat(message.body()).isEqualTo(body);
            assertThat(message.values("subject")).containsExactly("é");
        }
    }

    @Property(seed = "112")
    void damageGivesAUsableMessageOrAnIoException(@ForAll @IntRange(max = 200) int at, @ForAll byte value) {
        byte[] bytes = RESPONSE.getBytes(UTF_8);
        bytes[at % bytes.length] = value;
        Throwable thrown = catchThrowable(() -> {
            SipMessage message = reader(bytes).read();
            assertThat(message.status()).isBetween(100, 699);
            assertThat(message.response("200 OK").branch()).isEqualTo(message.branch());
        });
        if (thrown != null) {
            assertThat(thrown).isInstanceOf(IOException.class);
        }
    }

    private static SipReader reader(byte[] bytes) {
        return new SipReader(new ByteArrayInputStream(bytes));
    }
}
