package org.beacon112.sip.container.stack;

import static java.util.Objects.requireNonNull;

import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.stack.SIPServerTransactionImpl;
import java.time.Duration;
import java.util.concurrent.Future;
import javax.sip.message.Request;
import org.jspecify.annotations.Nullable;

/** A server transaction that answers over the request's flow. JAIN-SIP's own sends datagrams wherever the Via says. */
final class FlowServerTransaction extends SIPServerTransactionImpl {
    private static final long serialVersionUID = 1L;

    /** RFC 6026, 8.7. */
    private static final Duration TIMER_L = Duration.ofSeconds(32);

    private final transient Inbound inbound;
    private transient @Nullable Future<?> timer;

    FlowServerTransaction(JainStack stack, Inbound inbound) {
        super(stack, inbound);
        this.inbound = inbound;
    }

    @Override
    protected void sendResponse(SIPResponse response) {
        inbound.sendMessage(response);
        if (endsAtOnce() && response.isFinalResponse()) {
            inbound.remember(getTransactionId(), true);
        }
        startTransactionTimer();
    }

    @Override
    protected void startTransactionTimerJ(long ticks) {
        super.startTransactionTimerJ(endsAtOnce() ? 0 : ticks);
    }

    /** For an INVITE, one that {@link #retire} can cancel. */
    @Override
    public void startTransactionTimer() {
        if (!isInviteTransaction()) {
            super.startTransactionTimer();
        } else if (timer == null) {
            Duration tick = Duration.ofMillis(baseTimerInterval);
            timer = inbound.stack.lanes().current().repeat(this::tick, tick, tick);
        }
    }

    private void tick() {
        if (isTerminated()) {
            requireNonNull(timer).cancel(false);
            timer = inbound.stack.lanes().current().schedule(this::cleanUp, TIMER_L);
        } else {
            fireTimer();
        }
    }

    /** Ends an accepted INVITE's timer L early, but for absorbing the request. */
    void retire() {
        if (isTerminated() && timer != null && timer.cancel(false)) {
            inbound.remember(getTransactionId(), false);
            cleanUp();
        }
    }

    /** Whether {@link Answered} takes its place. */
    private boolean endsAtOnce() {
        return !isReliable() && !isInviteTransaction() && !getMethod().equals(Request.CANCEL);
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
