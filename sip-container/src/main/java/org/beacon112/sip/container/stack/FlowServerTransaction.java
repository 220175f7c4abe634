package org.beacon112.sip.container.stack;

import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPServerTransactionImpl;
import org.jspecify.annotations.Nullable;

/** A server transaction that answers over the request's flow. JAIN-SIP's own sends datagrams wherever the Via says. */
final class FlowServerTransaction extends SIPServerTransactionImpl {
    private static final long serialVersionUID = 1L;

    private final transient Inbound inbound;

    FlowServerTransaction(JainStack stack, Inbound inbound) {
        super(stack, inbound);
        this.inbound = inbound;
    }

    @Override
    protected void sendResponse(SIPResponse response) {
        inbound.sendMessage(response);
        startTransactionTimer();
    }

    /** None, as in the superclass once it has sent; else no dialog could follow a forwarded provisional response. */
    @Override
    public @Nullable SIPResponse getLastResponse() {
        return null;
    }

    @Override
    public void resendLastResponseAsBytes() {
        inbound.resend();
    }
}
