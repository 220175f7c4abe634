package org.beacon112.sip.app.esrp;

import static java.util.Objects.requireNonNullElse;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Instant;
import java.util.Optional;
import javax.servlet.sip.SipServletRequest;
import org.beacon112.ejb.esrp.PageMode;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.sip.app.Requests;

/** Marks a caller's plain MESSAGE as part of the conversation of the last ones. */
@ApplicationScoped
public class PlainMessages {
    @Inject
    private PageMode pageMode;

    /** Call before identifiers are assigned. Run the result if the request is admitted. */
    public Runnable identify(SipServletRequest request) throws IOException {
        if (!request.getMethod().equals("MESSAGE")
                || Identifier.CALL.find(CallInfo.of(Requests.headers(request))).isPresent()) {
            return () -> {};
        }
        Caller caller = Requests.caller(request);
        Optional<String> callId = pageMode.callId(
                request.getRequestURI().toString(),
                Requests.headers(request),
                requireNonNullElse(request.getRawContent(), new byte[0]),
                caller);
        callId.ifPresent(id ->
                request.addHeader(CallInfo.HEADER, Identifier.CALL.callInfo(id).toString()));
        return () -> callId.ifPresent(id -> pageMode.heard(caller, id, Instant.now()));
    }
}
