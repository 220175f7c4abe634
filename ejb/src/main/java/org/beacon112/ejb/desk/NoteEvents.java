package org.beacon112.ejb.desk;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import java.util.UUID;
import java.util.function.Consumer;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Newsfeed;
import org.beacon112.persistence.psap.Conversation;

/** Tells the desks, at every node, of a conversation whose notes have changed. */
@ApplicationScoped
public class NoteEvents {
    public record Changed(String psap, UUID conversation) {}

    private final Newsfeed<Changed> feed = new Newsfeed<>(Changed.class);

    void join(@Observes Cluster.Joining cluster) {
        feed.join(cluster.peers());
    }

    /** The listener must not block. */
    public void subscribe(Consumer<Changed> listener) {
        feed.subscribe(listener);
    }

    public void publish(Conversation conversation) {
        feed.publish(new Changed(conversation.origin().psap(), conversation.id()));
    }
}
