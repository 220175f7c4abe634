package org.beacon112.sip.container;

import java.io.IOException;
import javax.servlet.sip.SipFactory;

/** A running SIP Servlets container. */
@SuppressWarnings("DoNotCallSuggester") // the binding follows
public final class SipContainer implements AutoCloseable {
    private SipContainer() {}

    public static SipContainer start(ContainerConfig config, SipApplication application) throws IOException {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }

    public SipFactory sipFactory() {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }

    public int activeSessions() {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }

    public int openConnections() {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }

    public boolean isOpen(Flow flow) {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }

    @Override
    public void close() {
        throw new UnsupportedOperationException("The SIP container is not bound yet.");
    }
}
