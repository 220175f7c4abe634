package org.beacon112.media;

import io.netty.channel.nio.NioEventLoop;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.beacon112.media.transport.PortPool;

/** The event loops and ports that all media of a process share. Safe for any thread. */
public final class MediaEngine implements AutoCloseable {
    /**
     * Where media is sent and received.
     *
     * @param announced the address written in session descriptions
     */
    public record Config(InetAddress bind, InetAddress announced, int firstPort, int lastPort, int threads) {}

    private final Config config;
    private final PortPool ports;
    private final NioEventLoopGroup loops;

    public MediaEngine(Config config) {
        this(config, new DefaultThreadFactory("media", true));
    }

    public MediaEngine(Config config, ThreadFactory threads) {
        this.config = config;
        ports = new PortPool(config.bind(), config.announced(), config.firstPort(), config.lastPort());
        loops = new NioEventLoopGroup(config.threads(), threads);
    }

    public Config config() {
        return config;
    }

    public PortPool ports() {
        return ports;
    }

    public NioEventLoopGroup loops() {
        return loops;
    }

    public NioEventLoop nextLoop() {
        return (NioEventLoop) loops.next();
    }

    /** A new conference, which lives until it is closed. */
    public Conference conference() {
        return new Conference(this);
    }

    @Override
    public void close() {
        ports.close();
        loops.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly(3, TimeUnit.SECONDS);
    }
}
