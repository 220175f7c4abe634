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

    /** The listener gets the id of a PSAP whose {@link Offer}s have changed, and must not block. */
    public void subscribeToOffers(Consumer<String> listener) {
        offerListeners.add(listener);
    }

    void publishOffers(String psap) {
        offerListeners.forEach(listener -> listener.accept(psap));
    }

    /** The listener must not block. */
    public void subscribe(Consumer<Conversation> listener) {
        listeners.add(listener);
    }

    public void unsubscribe(Consumer<Conversation> listener) {
        listeners.remove(listener);
    }

    void publish(Conversation conversation) {
        for (Consumer<Conversation> listener : listeners) {
            try {
                listener.accept(conversation);
            } catch (RuntimeException e) {
                LOG.warning("A desk was not told of conversation " + conversation.id() + ": " + Failures.kind(e));
            }
        }
    }
}
