package org.beacon112.media.msrp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.CorruptedFrameException;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FrameDecoderTest {
    private static final String HEAD =
            "MSRP tx01 SEND\r\nTo-Path: a\r\nFrom-Path: b\r\nContent-Type: text/plain\r\n\r\n";
    private static final String GOOD = HEAD + "ok\r\n-------tx01$\r\n";

    private static List<Frame> decode(byte[] bytes, int step) {
        EmbeddedChannel channel = new EmbeddedChannel(new FrameDecoder());
        for (int at = 0; at < bytes.length; at += step) {
            channel.writeInbound(Unpooled.copiedBuffer(bytes, at, Math.min(step, bytes.length - at)));
        }
        return channel.inboundMessages().stream().map(Frame.class::cast).toList();
    }

    private static List<Frame> decode(String text) {
        return decode(text.getBytes(ISO_8859_1), 1000);
    }

    @Property(seed = "4975", tries = 300)
    void readsAnyBodyHoweverItIsSplit(@ForAll byte[] body, @ForAll @IntRange(min = 1, max = 120) int step) {
        String frames = HEAD + new String(body, ISO_8859_1)
                + "\r\n-------tx01+\r\nMSRP tx02 200 OK\r\nTo-Path: b\r\n-------tx02$\r\n";
        List<Frame> read = decode(frames.getBytes(ISO_8859_1), step);
        assertThat(read).map(Frame::start).containsExactly("SEND", "200 OK");
        assertThat(read.get(0).body()).isEqualTo(body);
        assertThat(read.get(0).flag()).isEqualTo('+');
    }

    @Property(seed = "9", tries = 300)
    void findsTheNextFrameAfterNonsense(@ForAll byte[] nonsense) {
        assertThat(decode(new String(nonsense, ISO_8859_1) + "\r\n" + GOOD))
                .map(Frame::start)
                .containsExactly("SEND");
    }

    @Test
    void whatOnlyResemblesTheEndLineIsContent() {
        String body = "a\r\n-------tx011$\r\n-------tx01$x\r\n-------other$\r\n";
        assertThat(decode(HEAD + body + "\r\n-------tx01$\r\n").get(0).body())
                .asString(UTF_8)
                .isEqualTo(body);
    }

    @Test
    void aFaultyOrOversizedFrameSparesTheNext() {
        String faulty = HEAD.replace("From-Path:", "From Path") + "x\r\n-------tx01$\r\n";
        String unended = "MSRP tx03 SEND\r\nTo-Path: a\r\n";
        String oversized = HEAD + "x".repeat(200_000) + "\r\n-------tx01$\r\n";
        assertThat(decode(faulty + unended + oversized + GOOD))
                .map(Frame::fault)
                .containsExactly(Status.BAD_REQUEST, Status.BAD_REQUEST, Status.TOO_LARGE, Status.OK);
    }

    @Test
    void givesUpOnEndlessHeaders() {
        assertThatThrownBy(() -> decode("MSRP tx01 SEND\r\n" + "A: b\r\n".repeat(4000)))
                .isInstanceOf(CorruptedFrameException.class);
    }

    @Test
    void readsPathsAndRefusesMalformedOnes() {
        assertThat(MsrpUri.path("msrps://bob@relay.example;tcp MSRP://[2001:db8::1]:7/a/b=;tcp;x=y"))
                .containsExactly(
                        new MsrpUri(true, "relay.example", 2855, ""), new MsrpUri(false, "2001:db8::1", 7, "a/b="));
        assertThat(List.of("", "sip:a@b", "msrp://h:99999/s;tcp", "msrp://h:1/s;tcp x"))
                .allMatch(path -> MsrpUri.path(path).isEmpty());
    }
}
