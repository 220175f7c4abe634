package org.beacon112.ejb.psap;

import java.time.Instant;
import java.util.List;
import java.util.function.IntConsumer;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;

/** What the PSAP needs of SIP: sending a MESSAGE to a caller. */
@FunctionalInterface
public interface CallerLink {
    /**
     * One MESSAGE.
     *
     * @param text what its parts say to a person; empty for a heartbeat
     */
    record Outgoing(
            Caller to,
            String from,
            List<CallInfo> callInfos,
            Instant date,
            String text,
            String replyTo,
            List<Part> parts) {
        public Outgoing(Caller to, String from, List<CallInfo> callInfos, Instant date, String text) {
            this(to, from, callInfos, date, text, from, text.isEmpty() ? List.of() : List.of(Part.ofText(text)));
        }
    }

    /** Does not block. {@code result} gets the final status once: 503 for no way to the caller, 408 for silence. */
    void send(Outgoing message, IntConsumer result);
}
