package org.beacon112.sip.app.esrp;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.servlet.sip.SipServletRequest;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.sip.app.Requests;

/** Reads a request for routing, in full or, where that has failed, without its body. */
final class Readings {
    private Readings() {}

    static EmergencyRequest whole(SipServletRequest request) {
        try {
            return Requests.read(request);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The body still travels with the request, and a local PSAP stores it whole. */
    static EmergencyRequest bare(SipServletRequest request) {
        Headers headers = Requests.headers(request);
        List<CallInfo> infos = CallInfo.of(headers);
        ChatHeaders chat = ChatHeaders.read(infos);
        String target = request.getRequestURI().toString();
        Part whole = Part.of(requireNonNullElse(request.getContentType(), "text/plain"), content(request));
        return new EmergencyRequest(
                request.getMethod(),
                target,
                ServiceUrn.parse(target).orElse(null),
                requireNonNull(chat.callId()),
                infos,
                chat,
                Requests.caller(request),
                headers,
                new SipBody(whole, whole.size() == 0 ? List.of() : List.of(whole)),
                List.of(),
                "the body could not be read");
    }

    private static byte[] content(SipServletRequest request) {
        try {
            return requireNonNullElse(request.getRawContent(), new byte[0]);
        } catch (IOException e) {
            return new byte[0];
        }
    }
}
