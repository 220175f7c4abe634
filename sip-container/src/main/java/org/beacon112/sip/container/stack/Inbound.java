package org.beacon112.sip.container.stack;

import static java.util.Objects.requireNonNull;

import gov.nist.javax.sip.message.SIPMessage;
import java.util.Set;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Screen;
import org.beacon112.sip.container.Transport;
import org.beacon112.sip.container.transport.Link;
import org.jspecify.annotations.Nullable;

/** The way a request came, which is the way its responses go, whatever its Via says. */
public final class Inbound extends LinkChannel {
    final Screen.Lateness lateness;

    private final Link link;
    private final int viaPort;
    private final Set<String> recordRoutes;
    private volatile @Nullable Object note;
    private byte @Nullable [] lastResponse;

    Inbound(JainStack stack, Link link, SIPMessage received, Screen.Lateness lateness) {
        super(stack);
        this.lateness = lateness;
        this.link = link;
        viaPort = received.getTopmostVia().getPort();
        recordRoutes = Screens.recordRouteUris(received);
    }

    public @Nullable Object note() {
        return note;
    }

    void setNote(Object fromScreen) {
        note = fromScreen;
    }

    public Link link() {
        return link;
    }

    @Override
    public Flow flow() {
        return link.flow();
    }

    @Override
    Transport transport() {
        return flow().listener().transport();
    }

    /** RFC 3261 18.2.2: should the connection be gone, the sender's address at the port of its Via. */
    public Destination.Over wayBack() {
        return new Destination.Over(flow(), viaPort > 0 ? viaPort : Locator.defaultPort(getTransport()));
    }

    @Override
    public void sendMessage(SIPMessage response) {
        lastResponse = stack.screens().leaving(response, link, recordRoutes);
        resend();
    }

    /** @param repeats whether a retransmission gets the last response again */
    void remember(String transaction, boolean repeats) {
        if (!isReliable()) {
            stack.answered().add(transaction, link, repeats ? requireNonNull(lastResponse) : new byte[0]);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a peer that cannot be reached goes without its response
    void resend() {
        byte[] bytes = lastResponse;
        if (bytes == null) {
            return;
        }
        if (link.isOpen()) {
            link.write(bytes);
        } else {
            stack.locator().reuse(wayBack()).thenAccept(reopened -> reopened.write(bytes));
        }
    }
}
