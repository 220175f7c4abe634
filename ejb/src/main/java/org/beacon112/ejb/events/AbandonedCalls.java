package org.beacon112.ejb.events;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import org.beacon112.protocol.event.AbandonedCall;

/** Where the elements report calls that were cancelled before a PSAP knew of them (TS 103 479, 6.3.2). */
@ApplicationScoped
public class AbandonedCalls {
    private final List<BiConsumer<String, AbandonedCall>> listeners = new CopyOnWriteArrayList<>();

    /**
     * Notifies the subscribers. Does not block.
     *
     * @param destination the id of the queue, or the URI, that the call was meant for
     */
    public void report(String destination, AbandonedCall call) {
        listeners.forEach(listener -> listener.accept(destination, call));
    }

    void onReport(BiConsumer<String, AbandonedCall> listener) {
        listeners.add(listener);
    }
}
