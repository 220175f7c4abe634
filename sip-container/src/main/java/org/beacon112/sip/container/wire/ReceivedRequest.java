package org.beacon112.sip.container.wire;

import gov.nist.javax.sip.message.SIPRequest;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A request from the network. JAIN-SIP names a server transaction by its branch alone, and so would take the request of
 * a sender that reuses a branch for a retransmission of another.
 */
public final class ReceivedRequest extends SIPRequest {
    private static final long serialVersionUID = 1L;

    private boolean copy;
    private @Nullable String transactionId;

    ReceivedRequest() {}

    @Override
    public String getTransactionId() {
        if (copy) {
            return super.getTransactionId();
        }
        if (transactionId == null) {
            transactionId = qualified(super.getTransactionId());
        }
        return transactionId;
    }

    /** For a CANCEL with a branch of RFC 3261, the transaction it is aimed at. */
    public String cancelledTransactionId() {
        return qualified(getTopmostVia().getBranch().toLowerCase(Locale.ROOT));
    }

    private String qualified(String branch) {
        return branch + " " + getCSeq().getSeqNumber() + " " + getCallId().getCallId();
    }

    /** A copy is for sending on, under a branch of our own. */
    @Override
    public Object clone() {
        ReceivedRequest clone = (ReceivedRequest) super.clone();
        clone.copy = true;
        return clone;
    }
}
