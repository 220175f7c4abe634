package org.beacon112.sip.container.stack;

import gov.nist.javax.sip.message.SIPMessage;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Transport;
import org.beacon112.sip.container.transport.Link;
import org.beacon112.sip.container.wire.MessageEncoder;
import org.jspecify.annotations.Nullable;

/** The way a request came, which is the way its responses go, whatever its Via says. */
public final class Inbound extends LinkChannel {
    private final Link link;
    private final int viaPort;
    private byte @Nullable [] lastResponse;

    Inbound(JainStack stack, Link link, int viaPort) {
        super(stack);
        this.link = link;
        this.viaPort = viaPort;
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
        stack.ownAddresses().complete(response, link);
        lastResponse = MessageEncoder.encode(response);
        resend();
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
