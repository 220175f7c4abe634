package org.beacon112.sip.app.psap;

import java.util.Optional;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.protocol.cap.AlertError;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.sip.app.Responses;

/** The responses to a caller's requests. */
final class Receipts {
    private static final String RETRY_SECONDS = "2";

    private Receipts() {}

    static SipServletResponse response(SipServletRequest request, Receipt receipt) {
        if (receipt == Receipt.ACCEPTED) {
            return request.createResponse(receipt.status());
        }
        SipServletResponse response = Responses.refusal(request, receipt.status(), receipt.reason());
        if (receipt.status() == SipServletResponse.SC_SERVER_INTERNAL_ERROR) {
            response.setHeader("Retry-After", RETRY_SECONDS);
        }
        return response;
    }

    /** Any response may tell what was wrong with an alert (RFC 8876, 5.2). */
    static SipServletResponse withAlertError(SipServletResponse response, EmergencyRequest request) {
        alertError(request).ifPresent(error -> response.setHeader(AlertError.HEADER, error.headerValue()));
        return response;
    }

    /** Only a request that holds nothing else of use is refused for its alert (RFC 8876, 5.1). */
    static boolean isBadAlert(EmergencyRequest request) {
        return Cap.find(request.headers(), request.body())
                        .filter(cap -> cap.alert() == null && cap.url() == null)
                        .isPresent()
                && request.locations().isEmpty()
                && request.headers().values("Geolocation").stream().allMatch(value -> value.contains("cid:"))
                && request.body().text().isEmpty()
                && request.body().others().stream().allMatch(Cap::isAlert);
    }

    static SipServletResponse badAlert(SipServletRequest request, EmergencyRequest read) {
        return withAlertError(request.createResponse(AlertError.STATUS, AlertError.REASON), read);
    }

    private static Optional<AlertError> alertError(EmergencyRequest request) {
        return Cap.find(request.headers(), request.body()).map(Cap::error);
    }
}
