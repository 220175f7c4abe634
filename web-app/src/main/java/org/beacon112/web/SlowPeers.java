package org.beacon112.web;

import io.undertow.server.HttpHandler;
import io.undertow.server.HttpServerExchange;
import io.undertow.server.ServerConnection;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.util.concurrent.TimeUnit;
import org.xnio.Options;
import org.xnio.XnioWorker;
import org.xnio.conduits.AbstractStreamSinkConduit;
import org.xnio.conduits.AbstractStreamSourceConduit;
import org.xnio.conduits.StreamSinkConduit;
import org.xnio.conduits.StreamSourceConduit;

/**
 * Puts each of Undertow's waits for a request's body, or for room for its answer, under {@link PeerWaits}. It is named
 * in {@code jboss-web.xml}: the servlet API can neither see such a wait nor end it.
 */
public final class SlowPeers implements HttpHandler {
    private final HttpHandler next;
    private final PeerWaits waits = new PeerWaits();

    public SlowPeers(HttpHandler next) {
        this.next = next;
    }

    @Override
    public void handleRequest(HttpServerExchange exchange) throws Exception {
        Client client = new Client(exchange.getConnection(), waits.request());
        // A request that is dispatched a second time has its channels already.
        if (!exchange.isRequestComplete() && exchange.isRequestChannelAvailable()) {
            exchange.addRequestWrapper((factory, same) -> new Source(factory.create(), client));
        }
        if (exchange.isResponseChannelAvailable()) {
            exchange.addResponseWrapper((factory, same) -> new Sink(factory.create(), client));
        }
        next.handleRequest(exchange);
    }

    private record Client(ServerConnection connection, PeerWaits.Request request) {
        void await(long nanos, PeerWaits.Wait wait) throws IOException {
            if (!request.await(wait, nanos, change -> resize(connection.getWorker(), change))) {
                connection.close();
                throw new ClosedChannelException();
            }
        }
    }

    private static void resize(XnioWorker worker, int change) throws IOException {
        synchronized (SlowPeers.class) {
            // Either size pulls the other along, so both are read first.
            int core = worker.getOption(Options.WORKER_TASK_CORE_THREADS);
            int most = worker.getOption(Options.WORKER_TASK_MAX_THREADS);
            worker.setOption(Options.WORKER_TASK_MAX_THREADS, most + change);
            worker.setOption(Options.WORKER_TASK_CORE_THREADS, core + change);
        }
        if (change > 0) {
            // Only a new task starts a thread, which then serves the queue.
            worker.execute(() -> {});
        }
    }

    private static final class Source extends AbstractStreamSourceConduit<StreamSourceConduit> {
        private final Client client;

        Source(StreamSourceConduit next, Client client) {
            super(next);
            this.client = client;
        }

        @Override
        public void awaitReadable() throws IOException {
            awaitReadable(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        }

        @Override
        public void awaitReadable(long time, TimeUnit unit) throws IOException {
            client.await(unit.toNanos(time), nanos -> next.awaitReadable(nanos, TimeUnit.NANOSECONDS));
        }
    }

    private static final class Sink extends AbstractStreamSinkConduit<StreamSinkConduit> {
        private final Client client;

        Sink(StreamSinkConduit next, Client client) {
            super(next);
            this.client = client;
        }

        @Override
        public void awaitWritable() throws IOException {
            awaitWritable(Long.MAX_VALUE, TimeUnit.NANOSECONDS);
        }

        @Override
        public void awaitWritable(long time, TimeUnit unit) throws IOException {
            client.await(unit.toNanos(time), nanos -> next.awaitWritable(nanos, TimeUnit.NANOSECONDS));
        }
    }
}
