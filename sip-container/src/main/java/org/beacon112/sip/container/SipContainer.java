package org.beacon112.sip.container;

import java.io.IOException;
import javax.servlet.sip.SipFactory;
import org.beacon112.sip.container.servlet.Binding;

/**
 * A running SIP Servlets container. Servlets run on its event loops, one message of a Call-ID at a time, and must not
 * block. Messages may be made and sent from any thread.
 */
public final class SipContainer implements AutoCloseable {
    final Binding binding;

    private SipContainer(Binding binding) {
        this.binding = binding;
    }

    /**
     * Takes the ports, initialises the servlets and starts serving. The caller's context class loader becomes that of
     * the container's threads.
     *
     * @throws IOException with one sentence on the cause; nothing is left bound or running
     */
    public static SipContainer start(ContainerConfig config, SipApplication application) throws IOException {
        return new SipContainer(Binding.start(config, application));
    }

    public SipFactory sipFactory() {
        return binding.sipFactory();
    }

    /** SIP sessions plus application sessions. */
    public int activeSessions() {
        return binding.activeSessions();
    }

    public Load load() {
        return binding.load();
    }

    public int openConnections() {
        return binding.network().openConnections();
    }

    /** Always true for UDP while the container runs. */
    public boolean isOpen(Flow flow) {
        return binding.network().find(flow) != null;
    }

    /** Frees every port and thread, then destroys the servlets. Not to be called from a servlet. */
    @Override
    public void close() {
        binding.close();
    }
}
