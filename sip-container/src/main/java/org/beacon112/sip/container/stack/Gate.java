package org.beacon112.sip.container.stack;

import static java.util.Objects.requireNonNullElse;

import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import java.util.Map;
import javax.sip.message.Response;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Load;
import org.beacon112.sip.container.Screen;
import org.beacon112.sip.container.wire.Field;
import org.beacon112.sip.container.wire.Headers;
import org.jspecify.annotations.Nullable;

/** Decides whether a new request gets a transaction. */
record Gate(Screens screens, Room room, Delays delays) {
    /** Not 503, for which a sender would shun the whole node (TS 103 479, 6.1.2.9). */
    private static final Screen.Refuse FULL = new Screen.Refuse(
            Response.BUSY_HERE,
            Map.of("Retry-After", "2", "Warning", "399 beacon112 \"Too many requests are in progress\""));

    Load load(boolean backlog) {
        return new Load(delays.sustained(), room.fill(), backlog);
    }

    /** Answers a request that it turns away. */
    boolean admits(SIPRequest request, Inbound channel, int size, boolean inDialog) {
        Screen.Verdict verdict = room.fits(size, inDialog) ? screened(request, channel, inDialog) : FULL;
        if (verdict instanceof Screen.Refuse refuse) {
            SIPResponse response = request.createResponse(refuse.status());
            if (response.getToTag() == null) {
                // The same for each retransmission (RFC 3261 8.2.7).
                response.setToTag(Integer.toHexString(request.getTransactionId().hashCode()));
            }
            refuse.headers().forEach((name, value) -> Headers.add(response, new Field(name, value)));
            channel.sendMessage(response);
            if (channel.lateness != Screen.Lateness.NONE) {
                // Its retransmission may be in line behind it.
                channel.remember(request.getTransactionId(), true);
            }
            return false;
        }
        if (verdict instanceof Screen.Pass pass) {
            channel.setNote(pass.note());
        }
        return true;
    }

    private Screen.@Nullable Verdict screened(SIPRequest request, Inbound channel, boolean inDialog) {
        Flow flow = channel.flow();
        Screen screen = screens.of(flow.listener());
        return screen == null
                ? null
                : screen.admit(new Screen.Arrival(
                        request.getMethod(),
                        request.getRequestURI().toString(),
                        name -> Headers.values(request, name),
                        () -> requireNonNullElse(request.getRawContent(), new byte[0]),
                        flow,
                        inDialog,
                        load(channel.lateness != Screen.Lateness.NONE),
                        channel.lateness));
    }
}
