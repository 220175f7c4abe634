package org.beacon112.sip.container.stack;

import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.MessageChannel;
import gov.nist.javax.sip.stack.SIPClientTransactionImpl;
import gov.nist.javax.sip.stack.SIPDialog;
import java.time.Duration;
import java.util.concurrent.Future;
import javax.sip.TransactionState;
import org.jspecify.annotations.Nullable;

/**
 * A client transaction that ends with its final response, unless it must repeat an ACK. JAIN-SIP's own keeps the request
 * and its session until the next tick, or for timer K. That only absorbs repeated responses, which are dropped anyway.
 */
final class FlowClientTransaction extends SIPClientTransactionImpl {
    private static final long serialVersionUID = 1L;

    private final transient Lanes lanes;
    private transient @Nullable Future<?> ticking;

    FlowClientTransaction(JainStack stack, MessageChannel channel) {
        super(stack, channel);
        lanes = stack.lanes();
    }

    @Override
    public void startTransactionTimer() {
        if (ticking == null) {
            Duration tick = Duration.ofMillis(baseTimerInterval);
            ticking = lanes.current().repeat(this::tick, tick, tick);
        }
    }

    @Override
    public synchronized void processResponse(SIPResponse response, MessageChannel source, @Nullable SIPDialog dialog) {
        super.processResponse(response, source, dialog);
        if (isInviteTransaction() ? isTerminated() : !JainStack.isPending(this)) {
            setState(TransactionState._TERMINATED);
            end();
        }
    }

    private void tick() {
        if (isTerminated()) {
            end();
        } else {
            fireTimer();
        }
    }

    private void end() {
        if (ticking != null) {
            ticking.cancel(false);
        }
        cleanUpOnTerminated();
    }
}
