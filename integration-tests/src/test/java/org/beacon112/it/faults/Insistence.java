package org.beacon112.it.faults;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;

/** Sends each thing of a {@link Series} until it is acknowledged, going on to the next node after every failure. */
final class Insistence {
    private static final int PAUSE_MILLIS = 200;

    interface Attempt {
        /** Returns the status of the answer. */
        int send(int number, int node) throws IOException, InterruptedException;
    }

    private final int nodes;
    private final List<Series.Acknowledged> acknowledged = new ArrayList<>();
    private final List<Integer> refusals = new ArrayList<>();
    private int node;
    private int tried;

    Insistence(int firstNode, int nodes) {
        this.nodes = nodes;
        node = firstNode % nodes;
    }

    void sendNext(Attempt attempt) throws InterruptedException {
        int number = begin();
        Instant firstSent = Instant.now();
        int attempts = 1;
        while (!isAcknowledged(attempt, number)) {
            node = (node + 1) % nodes;
            // Only once all have failed: another node is tried at once.
            Thread.sleep(attempts++ % nodes == 0 ? PAUSE_MILLIS : 0);
        }
        synchronized (this) {
            acknowledged.add(new Series.Acknowledged(firstSent, Instant.now(), attempts));
        }
    }

    synchronized int count() {
        return acknowledged.size();
    }

    synchronized Series series() {
        return new Series(tried, List.copyOf(acknowledged), List.copyOf(refusals));
    }

    private synchronized int begin() {
        return tried++;
    }

    private boolean isAcknowledged(Attempt attempt, int number) throws InterruptedException {
        int status;
        try {
            status = attempt.send(number, node);
        } catch (IOException | CompletionException e) {
            return false;
        }
        if (status / 100 != 2) {
            synchronized (this) {
                refusals.add(status);
            }
        }
        return status / 100 == 2;
    }
}
