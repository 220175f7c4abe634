package org.beacon112.ejb.psap;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.psap.Conversation;

/** Tells desks of conversations that have changed. */
@ApplicationScoped
public class ConversationEvents {
    private static final Logger LOG = Logger.getLogger(ConversationEvents.class.getName());

    private final List<Consumer<Conversation>> listeners = new CopyOnWriteArrayList<>();

    private final List<Consumer<String>> offerListeners = new CopyOnWriteArrayList<>();

    private final List<Consumer<Conversation>> allListeners = new CopyOnWriteArrayList<>();

    /** The listener gets the id of a PSAP whose {@link Offer}s have changed, and must not block. */
    public void subscribeToOffers(Consumer<String> listener) {
        offerListeners.add(listener);
    }

    void publishOffers(String psap) {
        offerListeners.forEach(listener -> listener.accept(psap));
    }

    /** Also to those that the other nodes of a cluster have. The listener must not block. */
    public void subscribeToAll(Consumer<Conversation> listener) {
        subscribe(listener);
        allListeners.add(listener);
    }

    /** To this node's own, for what must be done once. The listener must not block. */
    public void subscribe(Consumer<Conversation> listener) {
        listeners.add(listener);
    }

    public void unsubscribe(Consumer<Conversation> listener) {
        listeners.remove(listener);
        allListeners.remove(listener);
    }

    void publish(Conversation conversation) {
        publish(conversation, listeners);
    }

    void publishMirrored(Conversation conversation) {
        publish(conversation, allListeners);
    }

    private static void publish(Conversation conversation, List<Consumer<Conversation>> to) {
        for (Consumer<Conversation> listener : to) {
            try {
                listener.accept(conversation);
            } catch (RuntimeException e) {
                LOG.warning("A desk was not told of conversation " + conversation.id() + ": " + Failures.kind(e));
            }
        }
    }
}
