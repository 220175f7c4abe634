package org.beacon112.sip.app.warmup;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.Dependent;
import jakarta.enterprise.inject.Instance;
import jakarta.inject.Inject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.logging.Logger;
import javax.servlet.ServletException;
import org.beacon112.ejb.esrp.DryRouter;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.psap.DryDesk;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.app.bcf.BorderScreen;
import org.beacon112.sip.container.ContainerConfig;
import org.beacon112.sip.container.Limits;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.SipApplication;
import org.beacon112.sip.container.SipContainer;
import org.beacon112.sip.container.Transport;

/**
 * Has the JVM load and compile the way of a call before the node says that it is ready. The requests go through a
 * throw-away container on loopback, and leave no row, figure or message behind.
 */
@Dependent
public class WarmUp {
    private static final Logger LOG = Logger.getLogger(WarmUp.class.getName());
    private static final int ROUNDS = 40;
    private static final int REQUESTS_A_ROUND = 20;

    /** The first round loads the classes, and is finished however long the others may take. */
    private static final Duration ROUND_LIMIT = Duration.ofSeconds(10);

    @Inject
    private Instance<Cast> casts;

    @Inject
    private NodeTls tls;

    @Resource
    private ManagedThreadFactory threads;

    private volatile boolean stopping;

    /** What one warm-up uses, and then drops. */
    @Dependent
    static class Cast {
        @Inject
        DryRouter router;

        @Inject
        DryDesk desk;

        @Inject
        BorderScreen screen;
    }

    /** Never fails: a cold node is better than none. */
    public void run(Duration limit) {
        long began = System.nanoTime();
        Cast cast = casts.get();
        try {
            int rounds = rehearse(cast, began + limit.toNanos());
            LOG.info("Warmed up with " + rounds * REQUESTS_A_ROUND + " requests in "
                    + TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began) + " ms.");
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (IOException | ServletException | ExecutionException | TimeoutException | RuntimeException e) {
            LOG.warning("The warm-up failed, so the first calls are slower: " + Failures.kind(e));
        } finally {
            casts.destroy(cast);
        }
    }

    /** After the present round. */
    public void stop() {
        stopping = true;
    }

    private int rehearse(Cast cast, long end)
            throws IOException, ServletException, InterruptedException, ExecutionException, TimeoutException {
        InetSocketAddress border = freePort();
        InetSocketAddress inner = freePort();
        List<Listener> listeners = new ArrayList<>();
        for (Transport transport : List.of(Transport.UDP, Transport.TCP)) {
            listeners.add(new Listener(Zone.INNER, transport, inner));
            listeners.add(new Listener(Zone.BORDER, transport, border));
        }
        WarmUpServlet servlet = new WarmUpServlet(cast.router, cast.desk, border, inner);
        SipApplication application = new SipApplication(
                WarmUpServlet.NAME,
                Map.of(WarmUpServlet.NAME, servlet),
                Map.of(Zone.BORDER, WarmUpServlet.NAME, Zone.INNER, WarmUpServlet.NAME),
                Map.of(Zone.BORDER, cast.screen.lettingAllPass()));
        ContainerConfig config = new ContainerConfig(listeners, null, Limits.DEFAULT, tls.context(), threads);
        int rounds = 0;
        try (SipContainer container = SipContainer.start(config, application)) {
            while (rounds < ROUNDS && (rounds == 0 || System.nanoTime() - end < 0) && !stopping) {
                servlet.ask(container.sipFactory(), REQUESTS_A_ROUND).get(ROUND_LIMIT.toSeconds(), TimeUnit.SECONDS);
                cast.router.write();
                cast.desk.write();
                rounds++;
            }
        }
        return rounds;
    }

    private static InetSocketAddress freePort() throws IOException {
        try (ServerSocket probe = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return (InetSocketAddress) probe.getLocalSocketAddress();
        }
    }
}
