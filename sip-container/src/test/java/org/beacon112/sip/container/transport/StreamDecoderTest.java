package org.beacon112.sip.container.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Limits;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Tap;
import org.beacon112.sip.container.Transport;

class StreamDecoderTest {
    @Property(seed = "112", tries = 300)
    void howAStreamIsCutDoesNotMatter(
            @ForAll @Size(max = 6) List<byte[]> bodies,
            @ForAll @IntRange(min = 1, max = 200) int chunk,
            @ForAll boolean bareLineFeeds) {
        String lineBreak = bareLineFeeds ? "\n" : "\r\n";
        ByteBuf stream = Unpooled.buffer();
        for (byte[] body : bodies) {
            String head = String.join(lineBreak, "", "MESSAGE urn:service:sos SIP/2.0", "l: " + body.length, "", "");
            stream.writeBytes(head.getBytes(UTF_8)).writeBytes(body);
        }
        List<byte[]> read = new ArrayList<>();
        InetSocketAddress address = new InetSocketAddress(0);
        EmbeddedChannel channel = new EmbeddedChannel();
        Connection connection = new Connection(
                channel,
                new Flow(new Listener("border", Transport.TCP, address), address),
                true,
                Limits.DEFAULT,
                Set::of,
                Tap.NONE,
                new Unfinished(1 << 20));
        channel.pipeline()
                .addLast(new StreamDecoder(
                        new Intake(Limits.DEFAULT, (head, body, link) -> read.add(body)), connection));
        while (stream.isReadable()) {
            channel.writeInbound(stream.readBytes(Math.min(chunk, stream.readableBytes())));
        }
        assertThat(read).containsExactlyElementsOf(bodies);
    }
}
