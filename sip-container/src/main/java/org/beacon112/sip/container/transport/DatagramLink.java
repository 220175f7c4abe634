package org.beacon112.sip.container.transport;

import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.socket.DatagramPacket;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Tap;
import org.beacon112.sip.container.WireMessage;

/** A UDP listener and one of its peers. */
record DatagramLink(Channel channel, Flow flow, Tap tap) implements Link {
    @Override
    public InetAddress localAddress() {
        InetAddress bound = flow.listener().address().getAddress();
        if (!bound.isAnyLocalAddress()) {
            return bound;
        }
        // Connecting a datagram socket sends nothing; it asks the routing table.
        try (DatagramSocket probe = new DatagramSocket()) {
            probe.connect(flow.remote());
            return probe.getLocalAddress();
        } catch (IOException | UncheckedIOException e) {
            return bound;
        }
    }

    @Override
    public boolean isOpen() {
        return channel.isActive();
    }

    @Override
    public void write(byte[] message, Runnable failed) {
        if (!channel.isWritable()) {
            failed.run();
            return;
        }
        tap.passed(new WireMessage.Sent(ByteBuffer.wrap(message), flow));
        channel.writeAndFlush(new DatagramPacket(Unpooled.wrappedBuffer(message), flow.remote()))
                .addListener(written -> {
                    if (!written.isSuccess()) {
                        failed.run();
                    }
                });
    }
}
