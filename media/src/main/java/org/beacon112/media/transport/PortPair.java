package org.beacon112.media.transport;

import java.io.IOException;
import java.net.InetAddress;
import java.util.concurrent.atomic.AtomicBoolean;

/** An even port for RTP and the next one for RTCP, held until closed. */
public final class PortPair implements AutoCloseable {
    private final PortRange range;
    private final UdpPort rtp;
    private final UdpPort rtcp;
    private final AtomicBoolean closed = new AtomicBoolean();

    PortPair(PortRange range, InetAddress address, int port) throws IOException {
        this.range = range;
        rtp = new UdpPort(address, port);
        try {
            rtcp = new UdpPort(address, port + 1);
        } catch (IOException e) {
            rtp.close();
            throw e;
        }
    }

    public UdpPort rtp() {
        return rtp;
    }

    public UdpPort rtcp() {
        return rtcp;
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            rtp.close();
            rtcp.close();
            range.release(this);
        }
    }
}
