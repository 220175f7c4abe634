package org.beacon112.media.transport;

import io.netty.channel.nio.NioEventLoop;
import io.netty.channel.nio.NioTask;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.beacon112.media.Guard;
import org.jspecify.annotations.Nullable;

/** A bound UDP socket, read on an event loop without a pipeline, so that a packet costs no allocation. */
public final class UdpPort {
    /** Longer datagrams are dropped. */
    public static final int MAX_DATAGRAM = 4096;

    private static final Logger LOG = Logger.getLogger(UdpPort.class.getName());
    private static final ThreadLocal<ByteBuffer> BUFFER =
            ThreadLocal.withInitial(() -> ByteBuffer.allocateDirect(MAX_DATAGRAM + 1));

    /** Takes datagrams on the loop. The buffer is used again for the next one. */
    public interface Receiver {
        void receive(ByteBuffer datagram, InetSocketAddress from);
    }

    private final DatagramChannel channel;
    private final int port;
    private volatile @Nullable NioEventLoop listening;

    UdpPort(InetAddress address, int port) throws IOException {
        this.port = port;
        channel = DatagramChannel.open();
        try {
            channel.configureBlocking(false);
            channel.bind(new InetSocketAddress(address, port));
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    public int port() {
        return port;
    }

    /** Starts reading. May be called once, from any thread. */
    public void listen(NioEventLoop loop, Receiver receiver) {
        listening = loop;
        loop.execute(() -> {
            if (channel.isOpen()) {
                loop.register(channel, SelectionKey.OP_READ, new Reader(receiver));
            }
        });
    }

    /** Sends without waiting, and says whether the datagram left. */
    public boolean send(ByteBuffer datagram, InetSocketAddress to) {
        try {
            return channel.send(datagram, to) > 0;
        } catch (IOException | IllegalArgumentException e) {
            // The peer chose the address, which may have no route from here.
            return false;
        }
    }

    void close() {
        NioEventLoop loop = listening;
        if (loop == null || loop.inEventLoop() || loop.isShuttingDown()) {
            closeChannel();
        } else {
            // A registered socket is given back only at its selector's next turn, which this brings about.
            loop.execute(this::closeChannel);
        }
    }

    private void closeChannel() {
        try {
            channel.close();
        } catch (IOException e) {
            LOG.log(Level.WARNING, "Media port " + port + " did not close", e);
        }
    }

    /** Reads one datagram in each turn of the loop, so that a flood at one port starves no other. */
    private final class Reader implements NioTask<DatagramChannel> {
        private final Receiver receiver;
        private final ByteBuffer buffer = BUFFER.get();

        Reader(Receiver receiver) {
            this.receiver = receiver;
        }

        @Override
        public void channelReady(DatagramChannel ready, SelectionKey key) {
            try {
                if (ready.receive(buffer.clear()) instanceof InetSocketAddress from
                        && buffer.position() <= MAX_DATAGRAM) {
                    receiver.receive(buffer.flip(), from);
                }
            } catch (IOException | RuntimeException e) {
                Guard.report(e);
            }
        }

        @Override
        public void channelUnregistered(DatagramChannel gone, @Nullable Throwable cause) {
            closeChannel();
        }
    }
}
