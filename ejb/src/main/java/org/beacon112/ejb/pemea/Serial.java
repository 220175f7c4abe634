package org.beacon112.ejb.pemea;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;

/** Runs one room's turns in order. After each, the other rooms get their share of the threads. */
final class Serial implements Executor {
    private final Executor threads;
    private final Queue<Runnable> turns = new ArrayDeque<>();

    Serial(Executor threads) {
        this.threads = threads;
    }

    @Override
    public void execute(Runnable turn) {
        synchronized (this) {
            turns.add(turn);
            if (turns.size() > 1) {
                return;
            }
        }
        threads.execute(this::runFirst);
    }

    synchronized boolean isIdle() {
        return turns.isEmpty();
    }

    private void runFirst() {
        Runnable turn;
        synchronized (this) {
            turn = turns.element();
        }
        try {
            turn.run();
        } finally {
            boolean more;
            synchronized (this) {
                turns.remove();
                more = !turns.isEmpty();
            }
            if (more) {
                threads.execute(this::runFirst);
            }
        }
    }
}
