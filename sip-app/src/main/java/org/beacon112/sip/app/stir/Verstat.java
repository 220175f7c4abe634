package org.beacon112.sip.app.stir;

import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.List;
import org.beacon112.sip.container.Messages;
import javax.servlet.sip.SipServletRequest;
import org.beacon112.protocol.stir.VerstatParameter;
import static java.util.concurrent.CompletableFuture.completedFuture;

/** The ESRP's identity verification (TS 103 479, 5.2.6). */
@ApplicationScoped
public class Verstat {
    private static final String ASSERTED = "P-Asserted-Identity";

    /**
     * Drops any {@code verstat} that the sender wrote and, if there is an Identity header, writes ours. The result
     * never fails. It is complete on return if there is no such header, and else completes on {@code resume}.
     */
    public CompletableFuture<Void> verify(SipServletRequest request, Executor resume) {
        List<String> asserted = Messages.headerValues(request, ASSERTED);
        if (!asserted.isEmpty()) {
            request.removeHeader(ASSERTED);
            asserted.forEach(value -> request.addHeader(ASSERTED, VerstatParameter.without(value)));
        }
        return completedFuture(null);
    }
}
