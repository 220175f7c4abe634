package org.beacon112.ejb.bridge;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** Tells desks of calls that have changed. Nothing of this is stored. */
@ApplicationScoped
public class CallEvents {
    private final List<Consumer<CallView>> listeners = new CopyOnWriteArrayList<>();

    /** The listener must not block. */
    public void subscribe(Consumer<CallView> listener) {
        listeners.add(listener);
    }

    public void unsubscribe(Consumer<CallView> listener) {
        listeners.remove(listener);
    }

    public void publish(CallView call) {
        listeners.forEach(listener -> listener.accept(call));
    }
}
