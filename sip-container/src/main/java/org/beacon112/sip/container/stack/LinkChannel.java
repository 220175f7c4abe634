package org.beacon112.sip.container.stack;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.MessageProcessor;
import gov.nist.javax.sip.stack.RawMessageChannel;
import gov.nist.javax.sip.stack.SIPTransactionStack;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Transport;
import org.jspecify.annotations.Nullable;

/** A flow as one JAIN-SIP transaction sees it. */
abstract class LinkChannel extends MessageChannel implements RawMessageChannel {
    private static final InetSocketAddress UNKNOWN = new InetSocketAddress(0);

    final JainStack stack;

    LinkChannel(JainStack stack) {
        this.stack = stack;
    }

    /** Null while there is no link. */
    abstract @Nullable Flow flow();

    abstract Transport transport();

    private InetSocketAddress remote() {
        Flow flow = flow();
        return flow == null ? UNKNOWN : flow.remote();
    }

    private InetSocketAddress local() {
        Flow flow = flow();
        return flow == null ? UNKNOWN : flow.listener().address();
    }

    @Override
    public void sendMessage(SIPMessage message, InetAddress address, int port) throws IOException {
        sendMessage(message);
    }

    @Override
    protected void sendMessage(byte[] message, InetAddress address, int port, boolean retry) throws IOException {
        throw new IOException("The container sends only what it has encoded itself.");
    }

    @Override
    public void processMessage(SIPMessage message) throws IOException {
        throw new IOException("A message to the container itself goes over the network.");
    }

    @Override
    public MessageProcessor getMessageProcessor() {
        return stack.processor(transport());
    }

    @Override
    public SIPTransactionStack getSIPStack() {
        return stack;
    }

    @Override
    public String getTransport() {
        return transport().name();
    }

    @Override
    public boolean isReliable() {
        return transport() != Transport.UDP;
    }

    @Override
    public boolean isSecure() {
        return getMessageProcessor().isSecure();
    }

    @Override
    public String getHost() {
        return local().getAddress().getHostAddress();
    }

    @Override
    public int getPort() {
        return local().getPort();
    }

    @Override
    public String getPeerAddress() {
        return remote().getAddress().getHostAddress();
    }

    @Override
    protected InetAddress getPeerInetAddress() {
        return remote().getAddress();
    }

    @Override
    protected String getPeerProtocol() {
        return getTransport();
    }

    @Override
    public int getPeerPort() {
        return remote().getPort();
    }

    @Override
    public InetAddress getPeerPacketSourceAddress() {
        return getPeerInetAddress();
    }

    @Override
    public int getPeerPacketSourcePort() {
        return getPeerPort();
    }

    @Override
    public String getKey() {
        return getKey(getPeerInetAddress(), getPeerPort(), getTransport());
    }

    @Override
    public String getViaHost() {
        return getPeerAddress();
    }

    @Override
    public int getViaPort() {
        return getPeerPort();
    }

    /** Connections outlive transactions. */
    @Override
    public void close() {}
}
