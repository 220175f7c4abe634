package org.beacon112.ejb.bridge;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.function.Consumer;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Newsfeed;

/** Tells desks of calls that have changed. Nothing of this is stored. */
@ApplicationScoped
public class CallEvents {
    private final Newsfeed<CallView> feed = new Newsfeed<>(CallView.class);

    void join(@Observes Cluster.Joining cluster) {
        feed.join(cluster.peers());
    }

    /** The listener must not block. */
    public void subscribe(Consumer<CallView> listener) {
        feed.subscribe(listener);
    }

    public void unsubscribe(Consumer<CallView> listener) {
        feed.unsubscribe(listener);
    }

    public void publish(CallView call) {
        feed.publish(call);
    }
}
