package org.beacon112.sip.app.psap;

import java.io.IOException;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.logging.Logger;
import javax.servlet.ServletException;
import javax.servlet.sip.SipServletMessage;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.psap.CallerLink;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.SipDate;
import org.beacon112.sip.container.Messages;

/** Sends the PSAP's requests, within a dialog or outside, and hands back their final status. */
final class Messenger {
    private static final Logger LOG = Logger.getLogger(Messenger.class.getName());
    private static final String RESULT = IntConsumer.class.getName();

    interface Maker {
        SipServletRequest make() throws ServletException;
    }

    private Messenger() {}

    static void send(Maker maker, CallerLink.Outgoing message, IntConsumer result) {
        send(
                () -> {
                    SipServletRequest request = maker.make();
                    Messages.setReplyTo(request, message.replyTo());
                    request.setHeader("Date", SipDate.format(message.date()));
                    message.callInfos().forEach(info -> request.addHeader(CallInfo.HEADER, info.toString()));
                    setBody(request, message.parts());
                    return request;
                },
                result);
    }

    static void send(Maker maker, IntConsumer result) {
        try {
            SipServletRequest request = maker.make();
            request.setAttribute(RESULT, result);
            request.send();
        } catch (ServletException | IOException | RuntimeException e) {
            LOG.fine(() -> "A request to a caller was not sent: " + Failures.kind(e));
            result.accept(SipServletResponse.SC_SERVICE_UNAVAILABLE);
        }
    }

    static void answered(SipServletResponse response) {
        if (response.getStatus() >= SipServletResponse.SC_OK
                && response.getRequest().getAttribute(RESULT) instanceof IntConsumer result) {
            result.accept(response.getStatus());
        }
    }

    /** A lone part is the bare body: deployed clients need that. */
    static void setBody(SipServletMessage message, List<Part> parts) {
        if (parts.isEmpty()) {
            return;
        }
        Part body = parts.size() == 1 ? parts.get(0) : Multipart.mixed(parts);
        Messages.setBody(message, body.content(), body.header("Content-Type").orElseThrow());
        for (String name : List.of(Wording.HEADER, "Content-Disposition")) {
            body.header(name).ifPresent(value -> message.setHeader(name, value));
        }
    }
}
