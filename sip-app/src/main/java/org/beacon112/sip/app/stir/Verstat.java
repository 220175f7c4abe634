package org.beacon112.sip.app.stir;

import static java.util.concurrent.CompletableFuture.completedFuture;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.UnaryOperator;
import javax.servlet.sip.SipServletRequest;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.stir.Identities;
import org.beacon112.ejb.stir.Stir;
import org.beacon112.protocol.stir.IdentityHeader;
import org.beacon112.protocol.stir.Signalling;
import org.beacon112.protocol.stir.Verdict;
import org.beacon112.protocol.stir.VerstatParameter;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.container.Messages;

/** The ESRP's identity verification (TS 103 479, 5.2.6). */
@ApplicationScoped
public class Verstat {
    @Inject
    private Stir stir;

    @Inject
    private Metrics metrics;

    /**
     * Drops any {@code verstat} that the sender wrote and, if there is an Identity header, writes ours. The result
     * never fails. It is complete on return if there is no such header, and else completes on {@code resume}.
     */
    public CompletableFuture<Void> verify(SipServletRequest request, Executor resume) {
        remove(request);
        List<String> identities = Messages.headerValues(request, IdentityHeader.NAME);
        if (identities.isEmpty()) {
            return completedFuture(null);
        }
        return completedFuture(request)
                .thenCompose(received -> stir.identities().verifyCaller(identities, signalling(received)))
                .exceptionally(fault -> new Identities.Outcome(Verdict.NOT_VALIDATED, party -> true))
                .thenAcceptAsync(outcome -> mark(request, outcome), resume)
                .exceptionally(fault -> null);
    }

    public static Signalling signalling(SipServletRequest request) {
        return Signalling.of(request.getRequestURI().toString(), Requests.headers(request));
    }

    public static void remove(SipServletRequest request) {
        edit(request, Signalling.ASSERTED, VerstatParameter::without);
        edit(request, "From", VerstatParameter::without);
    }

    private void mark(SipServletRequest request, Identities.Outcome outcome) {
        metrics.counter(
                        "stir.verifications",
                        "Requests with an Identity header",
                        "verstat",
                        outcome.verdict().verstat())
                .increment();
        boolean asserted = !Messages.headerValues(request, Signalling.ASSERTED).isEmpty();
        edit(
                request,
                asserted ? Signalling.ASSERTED : "From",
                value -> VerstatParameter.with(value, outcome.verdict(), outcome.caller()));
    }

    private static void edit(SipServletRequest request, String name, UnaryOperator<String> change) {
        List<String> before = Messages.headerValues(request, name);
        List<String> after = new ArrayList<>(before);
        after.replaceAll(change);
        if (after.equals(before)) {
            return;
        }
        if (name.equals("From")) {
            Messages.setFrom(request, after.get(0));
        } else {
            request.removeHeader(name);
            after.forEach(value -> request.addHeader(name, value));
        }
    }
}
