package org.beacon112.sip.container.stack;

import gov.nist.core.HostPort;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.MessageProcessor;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.io.IOException;
import java.net.InetAddress;

/**
 * Stands for all Netty listeners of one transport, since a JAIN-SIP provider has room for only one. It opens no
 * channel on the stack's request: nothing leaves but through an {@link Inbound} or an {@link Outbound}.
 */
final class NettyProcessor extends MessageProcessor {
    NettyProcessor(SIPTransactionStack stack, InetAddress address, int port, String transport) {
        super(address, port, transport, stack);
    }

    @Override
    public SIPTransactionStack getSIPStack() {
        return sipStack;
    }

    @Override
    public MessageChannel createMessageChannel(HostPort target) throws IOException {
        throw new IOException("The container forwards nothing statelessly.");
    }

    @Override
    public MessageChannel createMessageChannel(InetAddress host, int port) throws IOException {
        return createMessageChannel(new HostPort());
    }

    @Override
    public int getDefaultTargetPort() {
        return Locator.defaultPort(transport);
    }

    @Override
    public boolean isSecure() {
        return transport.equals("TLS") || transport.equals("WSS");
    }

    @Override
    public int getMaximumMessageSize() {
        return Integer.MAX_VALUE;
    }

    @Override
    public boolean inUse() {
        return false;
    }

    @Override
    public void start() {}

    @Override
    public void stop() {}
}
