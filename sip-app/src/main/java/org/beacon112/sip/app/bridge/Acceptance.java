package org.beacon112.sip.app.bridge;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.protocol.cap.AlertError;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.ecall.Ecall;
import org.beacon112.protocol.ecall.EcallControl;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.Received;

/**
 * What the PSAP makes of a request of a call.
 *
 * @param fetched whether an MSD that the request only names has been read
 */
record Acceptance(Receipt receipt, Received request, boolean fetched, String domain) {
    boolean isAccepted() {
        return receipt == Receipt.ACCEPTED;
    }

    void refuse(Dialog.Request pending) {
        Content warning = Contents.warning(receipt.reason());
        pending.respond(receipt.status(), receipt.status() == 500 ? warning.with("Retry-After", "2") : warning);
    }

    /** These parts, with the acknowledgement of an MSD (RFC 8147) and the fault of an alert (RFC 8876, 5.2). */
    Content content(List<Part> parts) {
        Optional<Ecall> msd = Ecall.find(request::values, Contents.body(request));
        if (msd.isEmpty()) {
            return alertError().and(Contents.of(parts));
        }
        boolean received = msd.get() instanceof Ecall.ByValue || (fetched && msd.get() instanceof Ecall.ByReference);
        EcallControl ack = EcallControl.ack(msd.get().ref(), received, domain);
        // RFC 8147, 6: a control block is always in a multipart body.
        Part body = Multipart.mixed(
                Stream.concat(parts.stream(), Stream.of(ack.part())).toList());
        return alertError().with(CallInfo.HEADER, ack.callInfo().toString()).and(Contents.of(List.of(body)));
    }

    Content alertError() {
        return Cap.find(request::values, Contents.body(request))
                .map(Cap::error)
                .map(error -> Content.NONE.with(AlertError.HEADER, error.headerValue()))
                .orElse(Content.NONE);
    }
}
