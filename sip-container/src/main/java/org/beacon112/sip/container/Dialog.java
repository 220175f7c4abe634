package org.beacon112.sip.container;

import java.util.List;
import java.util.function.Consumer;

/**
 * A user agent's end of one dialog (RFC 3261, 12), of any usage. It keeps tags, sequence numbers, the route set and the
 * way to the peer; repeats a 2xx until its ACK and a reliable 1xx until its PRACK; sends PRACKs; and hangs up on further
 * forks. Any thread may call it. It calls back on the executor that it was made with.
 */
public interface Dialog {
    /** As a Contact's host, it becomes the address that the message leaves from. */
    String OWN_HOST = "container.invalid";

    /** A request that awaits its response. Whatever follows the final one is dropped. */
    interface Request extends Received {
        String target();

        void respond(int status, Content content);

        /** RFC 3262. Dropped while an earlier one awaits its PRACK. */
        void respondReliably(int status, Content content);
    }

    interface Listener {
        void requested(Request request);

        /** The ACK of a 2xx has come. */
        default void acknowledged(Received ack) {}

        /** It has not, for 32 s. */
        default void unacknowledged() {}

        /** The first INVITE has been cancelled, and answered with 487. */
        default void cancelled() {}
    }

    /** Call it on the executor, in a task that was given to it before the servlet returned. */
    void listen(Listener listener);

    /** Call-ID, our tag and the peer's; the last is empty until the peer has answered. */
    List<String> id();

    /** @param responses gets each above 100, and exactly one that is final */
    void send(String method, Content content, Consumer<Received> responses);

    /** Sends the ACK of the last 2xx to an INVITE. */
    void acknowledge();

    /** Cancels our first INVITE if that is unanswered. Later requests get 481; responses still come. */
    void close();
}
