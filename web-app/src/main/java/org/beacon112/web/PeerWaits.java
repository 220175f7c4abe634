package org.beacon112.web;

import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.NavigableSet;
import java.util.TreeSet;

/**
 * Keeps slow clients from taking the threads that serve HTTP. For each thread that waits on one the pool gets another;
 * beyond a limit, the request that began to wait first is cut off.
 */
final class PeerWaits {
    static final int MOST = 256;

    /** A request may wait so long, in all, as part of its ordinary work. */
    private static final long ORDINARY = Duration.ofMillis(20).toNanos();

    private static final long SLICE = Duration.ofMillis(100).toNanos();
    private static final long SILENCE = Duration.ofSeconds(60).toNanos();

    interface Wait {
        /** Returns early if the client has moved. */
        void atMost(long nanos) throws IOException;
    }

    interface Pool {
        void resize(int change) throws IOException;
    }

    private final NavigableSet<Request> waiting = new TreeSet<>(Comparator.comparingLong(request -> request.number));
    private long numbered;

    /** One request's waits, which follow each other. */
    final class Request {
        private long waited;
        private long number;
        private volatile boolean displaced;

        /** False if it is to be cut off. */
        boolean await(Wait wait, long limit, Pool pool) throws IOException {
            long end = waited + Math.min(limit, SILENCE);
            if (waited < ORDINARY && (hasMoved(wait, Math.min(ORDINARY, limit)) || waited >= end)) {
                return true;
            }
            pool.resize(1);
            try {
                enter(this);
                while (!displaced && waited < end) {
                    if (hasMoved(wait, Math.min(SLICE, end - waited))) {
                        return true;
                    }
                }
                return !displaced && limit < SILENCE;
            } finally {
                leave(this);
                pool.resize(-1);
            }
        }

        private boolean hasMoved(Wait wait, long nanos) throws IOException {
            long began = System.nanoTime();
            wait.atMost(nanos);
            long took = System.nanoTime() - began;
            waited += took;
            return took < nanos;
        }
    }

    Request request() {
        return new Request();
    }

    private synchronized void enter(Request request) {
        if (request.number == 0) {
            request.number = ++numbered;
        }
        waiting.add(request);
        if (waiting.size() > MOST) {
            Request oldest = waiting.first();
            waiting.remove(oldest);
            oldest.displaced = true;
        }
    }

    private synchronized void leave(Request request) {
        waiting.remove(request);
    }
}
