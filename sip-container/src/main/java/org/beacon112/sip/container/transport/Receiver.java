package org.beacon112.sip.container.transport;

import org.beacon112.sip.container.wire.Head;

/** Takes whole messages from the transports, on their event loops. */
public interface Receiver {
    void receive(Head head, byte[] body, Link link);
}
