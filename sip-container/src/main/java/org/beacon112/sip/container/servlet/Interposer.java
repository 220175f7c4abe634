package org.beacon112.sip.container.servlet;

import static java.util.Objects.requireNonNullElse;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPResponse;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Middlebox;
import org.beacon112.sip.container.log.SafeLog;
import org.beacon112.sip.container.stack.Destination;
import org.beacon112.sip.container.wire.Headers;
import org.jspecify.annotations.Nullable;

/** Shows one proxied call to the application's {@link Middlebox}. A fault of that never stops the call. */
final class Interposer {
    private static final SafeLog LOG = new SafeLog(Interposer.class);

    private final Middlebox middlebox;
    private final String callerZone;
    private Middlebox.@Nullable Call call;

    Interposer(Middlebox middlebox, String callerZone) {
        this.middlebox = middlebox;
        this.callerZone = callerZone;
    }

    /** For each branch of the first INVITE. All of them share the first one's zone. */
    void open(Destination callee) {
        String zone = callee instanceof Destination.Over over
                ? over.flow().listener().zone()
                : ((Destination.Towards) callee).zone();
        if (call == null && zone != null) {
            guarded(() -> call = middlebox.open(callerZone, zone).orElse(null));
        }
    }

    void pass(SIPMessage message, boolean fromCaller, @Nullable Flow arrival) {
        Middlebox.Call open = call;
        if (open == null) {
            return;
        }
        Middlebox.Transit transit = new Middlebox.Transit(
                fromCaller,
                message.getCSeq().getMethod(),
                message.getCSeq().getSeqNumber(),
                message instanceof SIPResponse response ? response.getStatusCode() : 0,
                arrival == null ? null : arrival.remote().getAddress(),
                Headers.values(message, "Content-Type").stream().findFirst().orElse(""),
                requireNonNullElse(message.getRawContent(), new byte[0]));
        guarded(() -> open.pass(transit).ifPresent(message::setMessageContent));
    }

    void end() {
        if (call != null) {
            guarded(call::end);
        }
    }

    private static void guarded(Runnable step) {
        try {
            step.run();
        } catch (RuntimeException e) {
            LOG.log(System.Logger.Level.ERROR, "The middlebox failed; the call goes on without its change.", e);
        }
    }
}
