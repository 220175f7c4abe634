package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.message.SIPResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.UnsupportedEncodingException;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.ProxyBranch;
import javax.sip.Dialog;
import javax.sip.Transaction;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.stack.JainStack;
import org.jspecify.annotations.Nullable;
import org.mobicents.servlet.sip.address.AddressImpl.ModifiableRule;
import org.mobicents.servlet.sip.core.session.MobicentsSipSession;
import org.mobicents.servlet.sip.message.SipFactoryImpl;
import org.mobicents.servlet.sip.message.SipServletResponseImpl;

/** Restcomm's response, with flows, our proxy, and a {@code send} that any thread may call. */
public final class ContainerResponse extends SipServletResponseImpl {
    private static final long serialVersionUID = 1L;

    private final boolean received;
    private transient @Nullable Flow flow;
    private transient @Nullable Branch branch;
    private boolean handedOver;

    ContainerResponse(
            Response response,
            SipFactoryImpl factory,
            @Nullable Transaction transaction,
            @Nullable MobicentsSipSession session,
            @Nullable Dialog dialog,
            boolean received,
            boolean retransmission) {
        super(response, factory, transaction, session, dialog, received, retransmission);
        this.received = received;
        if (session != null) {
            setSipSession(session);
        }
    }

    SIPResponse sip() {
        return (SIPResponse) message;
    }

    void cameOver(@Nullable Flow source) {
        flow = source;
    }

    public @Nullable Flow flow() {
        return flow;
    }

    void belongsTo(Branch owner) {
        branch = owner;
    }

    @Override
    public @Nullable ProxyBranch getProxyBranch() {
        return branch;
    }

    @Override
    public @Nullable Proxy getProxy() {
        return branch == null ? null : branch.getProxy();
    }

    @Override
    public boolean isCommitted() {
        return branch == null && super.isCommitted();
    }

    @Override
    public void send() {
        send(false);
    }

    @Override
    public void send(boolean reliably) {
        if (handedOver || received) {
            throw new IllegalStateException("The response has been sent or was received.");
        }
        handedOver = true;
        ContainerRequest request = (ContainerRequest) getRequest();
        if (getStatus() >= Response.OK) {
            request.stopProxying();
        }
        request.dispatcher().stack.lanes().of(getCallId()).run(() -> transmit(reliably));
    }

    /** A CANCEL or the session's expiry may have answered the request in the meantime. */
    private void transmit(boolean reliably) {
        if (!JainStack.isPending(getTransaction())) {
            return;
        }
        try {
            if (getMethod().equals(Request.SUBSCRIBE)) { // Restcomm would make a dialog
                Answers.send(((ContainerRequest) getRequest()).sip(), sip());
            } else {
                super.send(reliably);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            ((ContainerSession) getSipSession()).settle();
        }
    }

    @Override
    public void addHeader(String name, String value) {
        Edits.add(this, name, value);
    }

    @Override
    public void setHeader(String name, String value) {
        Edits.set(this, name, value);
    }

    @Override
    public void removeHeader(String name) {
        Edits.remove(this, name);
    }

    @Override
    public void setContentType(String type) {
        setHeader("Content-Type", type);
    }

    @Override
    public @Nullable Object getContent() throws UnsupportedEncodingException {
        return Edits.content(this);
    }

    /** Restcomm would look for a context parameter, and make a session to do so. */
    @Override
    protected @Nullable ModifiableRule retrieveModifiableOverriden() {
        return null;
    }

    @Override
    public void setContentLengthLong(long length) {
        setContentLength(Math.toIntExact(length));
    }
}
