package org.beacon112.ejb.events;

import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.beacon112.protocol.event.EventException;
import org.beacon112.protocol.xml.XmlElement;

/** The resource of one subscription, as its subscriber has been told of it. Lives on the timers' thread. */
interface Feed {
    /** Whether something has happened that is worth a NOTIFY. */
    boolean hasNews();

    /** The body of the NOTIFY that is about to be sent; may be empty. */
    byte[] take();

    /** For each SUBSCRIBE, before it is answered. Completes on the timers' thread. */
    default CompletableFuture<Void> read() {
        return CompletableFuture.completedFuture(null);
    }

    /** RFC 4661 selects by XPath, which means nothing for a JSON body; only presence is filtered. */
    default void filter(XmlElement filterSet) throws EventException {}

    /** How much longer the resource exists. */
    default Optional<Duration> lifetime() {
        return Optional.empty();
    }

    /** @param changed to be run when there may be news */
    void open(Runnable changed);

    void close();
}
