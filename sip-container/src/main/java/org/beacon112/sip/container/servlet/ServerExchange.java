package org.beacon112.sip.container.servlet;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import javax.sip.message.Request;
import javax.sip.message.Response;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.stack.Inbound;
import org.beacon112.sip.container.stack.Lanes;
import org.beacon112.sip.container.wire.Field;
import org.beacon112.sip.container.wire.Headers;
import org.jspecify.annotations.Nullable;

/** A request of an {@link OwnDialog}'s peer, with the responses that the user agent itself must repeat. */
final class ServerExchange extends Snapshot implements Dialog.Request {
    private static final Duration T1 = Duration.ofMillis(500);
    private static final Duration T2 = Duration.ofSeconds(4);

    private final OwnDialog dialog;
    private final Lanes.Lane lane;
    private final SIPRequest sip;
    private final Inbound inbound;
    private final String target;
    private final long sequence;
    private long responseSequence = ThreadLocalRandom.current().nextInt(1, 1 << 30);

    /** A 2xx that awaits its ACK, or a reliable 1xx that awaits its PRACK. */
    private @Nullable SIPResponse repeated;

    ServerExchange(OwnDialog dialog, Lanes.Lane lane, ContainerRequest request) {
        super(request.sip(), request.flow());
        this.dialog = dialog;
        this.lane = lane;
        sip = request.sip();
        inbound = request.inbound();
        target = sip.getRequestURI().toString();
        sequence = sip.getCSeq().getSeqNumber();
    }

    @Override
    public String target() {
        return target;
    }

    @Override
    public void respond(int status, Content content) {
        lane.run(() -> {
            if (!isAwaited()) {
                return;
            }
            SIPResponse response = response(status, content);
            Answers.send(sip, response);
            if (status >= Response.OK) {
                repeated = null;
            }
            if (status / 100 == 2 && method().equals(Request.INVITE)) {
                repeated = response;
                dialog.awaitAck(this);
                repeat(response, T1, Duration.ZERO);
            }
        });
    }

    @Override
    public void respondReliably(int status, Content content) {
        lane.run(() -> {
            if (isAwaited() && repeated == null) {
                SIPResponse response = response(status, content.with("Require", "100rel"));
                Headers.add(response, new Field("RSeq", Long.toString(++responseSequence)));
                Answers.send(sip, response);
                repeated = response;
                repeat(response, T1, Duration.ZERO);
            }
        });
    }

    boolean isAwaited() {
        return Answers.isAwaited(sip);
    }

    /** Whether the ACK is the first one of this request's 2xx. */
    boolean takeAck(SIPRequest ack) {
        boolean awaited = repeated != null && ack.getCSeq().getSeqNumber() == sequence;
        repeated = awaited ? null : repeated;
        return awaited;
    }

    /** Whether the PRACK names the last reliable 1xx, which a 2xx may have overtaken (RFC 3262, 3). */
    boolean takePrack(SIPRequest prack) {
        boolean matches = Headers.values(prack, "RAck").contains(responseSequence + " " + sequence + " INVITE");
        repeated = matches && isAwaited() ? null : repeated;
        return matches;
    }

    void stopRepeating() {
        repeated = null;
    }

    /** The peer has given the request up. */
    void cancel() {
        dialog.cancel(this);
    }

    private SIPResponse response(int status, Content content) {
        SIPResponse response = sip.createResponse(status);
        if (response.getToTag() == null) {
            response.setToTag(dialog.id().get(1));
        }
        DialogState.fill(response, content);
        return response;
    }

    @SuppressWarnings({"FutureReturnValueIgnored", "ReferenceEquality"}) // it ends by itself; the very response
    private void repeat(SIPResponse response, Duration wait, Duration waited) {
        Duration total = waited.plus(wait);
        lane.schedule(
                () -> {
                    if (repeated != response) {
                        return;
                    }
                    if (total.compareTo(OwnDialog.GRACE.minus(T1)) < 0) {
                        inbound.sendMessage(response);
                        repeat(response, Collections.min(List.of(wait.multipliedBy(2), T2)), total);
                        return;
                    }
                    repeated = null;
                    if (response.isFinalResponse()) {
                        dialog.tell(Dialog.Listener::unacknowledged);
                    }
                },
                wait);
    }
}
