package org.beacon112.sip.container.wire;

import static java.util.Objects.requireNonNullElse;

import gov.nist.javax.sip.SIPConstants;
import gov.nist.javax.sip.header.ViaList;
import gov.nist.javax.sip.message.SIPRequest;
import java.text.ParseException;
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
        return id(branch, getCSeq().getSeqNumber(), getCallId().getCallId());
    }

    private static String id(String branch, long sequence, String callId) {
        return branch + " " + sequence + " " + callId;
    }

    /** The transaction of a request that is no CANCEL, without parsing it; null unless its top Via has the usual form. */
    public static @Nullable String transactionId(Head head) {
        String sequence = requireNonNullElse(head.first("CSeq"), "");
        try {
            String branch = Usual.header("Via", requireNonNullElse(head.first("Via"), "")) instanceof ViaList vias
                    ? vias.get(0).getBranch()
                    : null;
            return branch == null || !branch.startsWith(SIPConstants.BRANCH_MAGIC_COOKIE) || sequence.indexOf(' ') < 0
                    ? null
                    : id(
                            branch.toLowerCase(Locale.ROOT),
                            Head.number(sequence.substring(0, sequence.indexOf(' '))),
                            requireNonNullElse(head.first("Call-ID"), ""));
        } catch (ParseException e) {
            return null;
        }
    }

    /** A copy is for sending on, under a branch of our own. */
    @Override
    public Object clone() {
        ReceivedRequest clone = (ReceivedRequest) super.clone();
        clone.copy = true;
        return clone;
    }
}
