package org.beacon112.media.msrp;

import static java.util.concurrent.CompletableFuture.completedFuture;

import io.netty.bootstrap.Bootstrap;
import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoop;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.NetUtil;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLParameters;
import org.jspecify.annotations.Nullable;

/** Opens the connections of sessions in which we are the active end. Names are looked up off the media loops. */
final class Dialler {
    private static final int MOST_LOOKUPS = 16;
    private static final int CONNECT_MS = 10_000;

    private final MsrpEndpoint.Config config;
    private final ExecutorService lookups = new ThreadPoolExecutor(
            0, MOST_LOOKUPS, 1, TimeUnit.MINUTES, new SynchronousQueue<>(), new DefaultThreadFactory("msrp-dns", true));

    Dialler(MsrpEndpoint.Config config) {
        this.config = config;
    }

    /** @param fingerprints if any, they decide over the peer's certificate in place of an authority and its name */
    CompletableFuture<MsrpConnection> connect(
            MsrpEndpoint endpoint, MsrpUri to, List<String> fingerprints, EventLoop loop) {
        return resolve(to.host()).thenCompose(host -> {
            InetSocketAddress address = new InetSocketAddress(host, to.port());
            if (!config.mayConnect().test(host)) {
                return CompletableFuture.failedFuture(
                        new ConnectException("its address is not one that we connect to"));
            }
            return open(endpoint, address, to.secure() ? engine(to, fingerprints) : null, loop);
        });
    }

    private CompletableFuture<InetAddress> resolve(String host) {
        CompletableFuture<InetAddress> result = new CompletableFuture<>();
        InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
        if (literal != null) {
            return completedFuture(literal);
        }
        try {
            lookups.execute(() -> {
                try {
                    result.complete(InetAddress.getAllByName(host)[0]);
                } catch (UnknownHostException e) {
                    result.completeExceptionally(new UnknownHostException("its host name is unknown"));
                }
            });
        } catch (RejectedExecutionException e) {
            result.completeExceptionally(new UnknownHostException("too many names are being looked up"));
        }
        return result;
    }

    private SSLEngine engine(MsrpUri to, List<String> fingerprints) {
        MsrpTls tls = config.tls();
        SSLContext context = fingerprints.isEmpty() ? tls.context() : tls.context(new FingerprintTrust(fingerprints));
        SSLEngine engine = context.createSSLEngine(to.host(), to.port());
        engine.setUseClientMode(true);
        SSLParameters parameters = tls.parameters();
        engine.setSSLParameters(parameters);
        return engine;
    }

    private static CompletableFuture<MsrpConnection> open(
            MsrpEndpoint endpoint, InetSocketAddress address, @Nullable SSLEngine tls, EventLoop loop) {
        CompletableFuture<MsrpConnection> result = new CompletableFuture<>();
        new Bootstrap()
                .group(loop)
                .channel(NioSocketChannel.class)
                .option(ChannelOption.CONNECT_TIMEOUT_MILLIS, CONNECT_MS)
                .option(ChannelOption.SO_KEEPALIVE, true)
                .handler(new ChannelInitializer<>() {
                    @Override
                    protected void initChannel(Channel channel) {
                        endpoint.attach(channel, tls);
                    }
                })
                .connect(address)
                .addListener((ChannelFutureListener) connecting -> connected(connecting, result));
        return result;
    }

    private static void connected(ChannelFuture connecting, CompletableFuture<MsrpConnection> result) {
        if (!connecting.isSuccess()) {
            result.completeExceptionally(new ConnectException("the connection failed"));
            return;
        }
        MsrpConnection connection = connecting.channel().pipeline().get(MsrpConnection.class);
        SslHandler tls = connecting.channel().pipeline().get(SslHandler.class);
        if (tls == null) {
            result.complete(connection);
            return;
        }
        tls.handshakeFuture().addListener(handshake -> {
            if (handshake.isSuccess()) {
                result.complete(connection);
            } else {
                result.completeExceptionally(new ConnectException("TLS failed, or its certificate is not trusted"));
            }
        });
    }

    void close() {
        lookups.shutdownNow();
    }
}
