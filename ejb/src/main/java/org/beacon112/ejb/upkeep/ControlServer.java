package org.beacon112.ejb.upkeep;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.DependsOn;
import jakarta.ejb.Singleton;
import jakarta.ejb.Startup;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.enterprise.concurrent.ManagedScheduledExecutorService;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.inject.Inject;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.snapshot.Snapshots;
import org.beacon112.settings.ControlSocket;
import org.beacon112.settings.Keys;
import org.beacon112.settings.RecordingKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Answers {@code beacon backup} and {@code beacon doctor} at the {@link ControlSocket}. */
@Startup
@Singleton
@DependsOn("Node")
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class ControlServer {
    private static final Logger LOG = Logger.getLogger(ControlServer.class.getName());
    /** Each takes one of the pool's connections from the calls. */
    private static final int MAX_CLIENTS = 3;
    /** The database's file grows for as long as a client that has stalled holds its snapshot. */
    private static final Duration LONGEST = Duration.ofHours(2);

    private static final Duration GRACE = Duration.ofSeconds(5);

    private final Map<SocketChannel, Thread> clients = new ConcurrentHashMap<>();

    @Inject
    private Settings settings;

    @Inject
    private Snapshots snapshots;

    @Resource
    private ManagedThreadFactory threads;

    @Resource
    private ManagedScheduledExecutorService timers;

    private @Nullable ServerSocketChannel listener;

    @PostConstruct
    void start() {
        String data = System.getProperty(RecordingKeys.DATA_PROPERTY);
        if (data == null || !settings.get(Keys.DATABASE_URL).isEmpty()) {
            return;
        }
        try {
            ServerSocketChannel opened = new ControlSocket(Path.of(data)).listen();
            listener = opened;
            threads.newThread(() -> accept(opened)).start();
        } catch (IOException | RuntimeException e) {
            LOG.warning("No backup can be made while this node runs, since its socket cannot be opened: " + e);
        }
    }

    /** Closing ends the threads. An interrupt would close H2's file. */
    @PreDestroy
    void stop() {
        if (listener != null) {
            close(listener);
        }
        clients.keySet().forEach(ControlServer::close);
        try {
            for (Thread thread : clients.values()) {
                thread.join(GRACE.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void accept(ServerSocketChannel opened) {
        while (opened.isOpen()) {
            try {
                SocketChannel client = opened.accept();
                if (clients.size() >= MAX_CLIENTS) {
                    LOG.warning("A backup or a check was turned away, since " + MAX_CLIENTS + " are running");
                    close(client);
                } else {
                    Thread thread = threads.newThread(() -> serve(client));
                    clients.put(client, thread);
                    thread.start();
                }
            } catch (ClosedChannelException e) {
                return;
            } catch (IOException e) {
                // As when file descriptors have run out, which may pass.
                LOG.warning("The control socket accepts nobody: " + Failures.kind(e));
                LockSupport.parkNanos(GRACE.toNanos());
            }
        }
    }

    private void serve(SocketChannel client) {
        Future<?> limit = timers.schedule(() -> close(client), LONGEST.toSeconds(), TimeUnit.SECONDS);
        try {
            int question = Channels.newInputStream(client).read();
            OutputStream out = Channels.newOutputStream(client);
            if (question == ControlSocket.SNAPSHOT) {
                snapshots.write(out);
                LOG.info("A snapshot of the database was taken for a backup");
            } else if (question == ControlSocket.GLANCE) {
                snapshots.glance().write(out);
            }
        } catch (IOException | SQLException | RuntimeException e) {
            LOG.warning("A backup or a check got no whole answer: " + Failures.kind(e));
        } finally {
            limit.cancel(false);
            clients.remove(client);
            close(client);
        }
    }

    private static void close(Closeable channel) {
        try {
            channel.close();
        } catch (IOException e) {
            LOG.fine("A control channel did not close: " + Failures.kind(e));
        }
    }
}
