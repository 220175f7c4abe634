package org.beacon112.sip.container.servlet;

import static java.util.Objects.requireNonNullElse;

import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPResponse;
import java.util.List;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Received;
import org.beacon112.sip.container.wire.Headers;
import org.jspecify.annotations.Nullable;

/** A copy of a message, for another thread to read while JAIN-SIP goes on with the original. */
class Snapshot implements Received {
    private final SIPMessage message;
    private final byte[] body;
    private final @Nullable Flow flow;

    Snapshot(SIPMessage original, @Nullable Flow flow) {
        message = (SIPMessage) original.clone();
        body = requireNonNullElse(original.getRawContent(), new byte[0]);
        this.flow = flow;
    }

    @Override
    public String method() {
        return message.getCSeq().getMethod();
    }

    @Override
    public int status() {
        return message instanceof SIPResponse response ? response.getStatusCode() : 0;
    }

    @Override
    public List<String> values(String header) {
        return Headers.values(message, header);
    }

    @Override
    public byte[] body() {
        return body.clone();
    }

    @Override
    public @Nullable Flow flow() {
        return flow;
    }
}
