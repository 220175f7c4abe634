package org.beacon112.ejb.events;

import java.time.Duration;
import java.util.function.Consumer;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.EventPackage;
import org.beacon112.protocol.event.Rates;
import org.beacon112.protocol.event.SubscriptionState;
import org.jspecify.annotations.Nullable;

/** The SIP that a subscriber needs. Its callbacks come on any thread. */
public interface SubscriberLink {
    /**
     * The final response to a SUBSCRIBE or a REGISTER; 408 or 503 where none came.
     *
     * @param expires as granted; of a 423, the least that would be
     */
    record Answer(int status, @Nullable Duration expires) {}

    interface Listener {
        /** @throws EventException to refuse the NOTIFY */
        void notified(SubscriptionState state, byte[] body) throws EventException;
    }

    interface Dialog {
        /** The first call makes the dialog, and later ones refresh it. */
        void subscribe(Duration expires, Consumer<Answer> answer);

        /** Later NOTIFYs get 481. */
        void close();
    }

    Dialog open(String uri, EventPackage kind, Rates rates, Listener listener);

    /** Plain REGISTER of {@code contact} as a dequeuer of {@code queue}. */
    void register(String queue, String contact, int preference, Duration expires, Consumer<Answer> answer);
}
