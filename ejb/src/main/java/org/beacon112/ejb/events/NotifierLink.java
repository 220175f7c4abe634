package org.beacon112.ejb.events;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Set;
import java.util.function.Consumer;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.event.Rates;
import org.beacon112.protocol.event.SubscriptionState;
import org.jspecify.annotations.Nullable;

/** The SIP that a notifier needs for one subscription. Its callbacks come on any thread. */
public interface NotifierLink {
    /** The final response to one SUBSCRIBE. */
    interface Reply {
        void accept(Duration expires);

        void refuse(EventException refusal);
    }

    /**
     * The final response to a NOTIFY; 408 or 503 where none came.
     *
     * @param rates where it asks for others (RFC 6446, 4.1)
     */
    record Answer(int status, @Nullable Rates rates) {}

    /** @param names those of its verified certificate */
    record Peer(InetAddress address, Set<String> names) {
        @Override
        public String toString() {
            return names.stream().sorted().findFirst().orElse(address.getHostAddress());
        }
    }

    void send(SubscriptionState state, byte[] body, Consumer<Answer> answer);

    /** Later SUBSCRIBEs get 481. */
    void close();
}
