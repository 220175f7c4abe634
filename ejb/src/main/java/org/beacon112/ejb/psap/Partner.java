package org.beacon112.ejb.psap;

import java.net.InetAddress;
import java.net.URI;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.lmpe.BadJsonException;
import org.beacon112.protocol.lmpe.ChatTransfer;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.PsapKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** A PSAP of another installation, as the client of its Chat Transfer service sees it (TS 103 698, 6.3). */
record Partner(
        ChatContext context,
        Transfer.Peer peer,
        PartnerLink link,
        Function<Conversation, CompletableFuture<Dossier>> dossiers)
        implements Transferee {
    @Override
    public Optional<String> nextHop() {
        String route = context.settings().get(PsapKeys.PARTNER_ROUTE.of(peer.id()));
        return Optional.of(route.isEmpty() ? peer.uri() : route);
    }

    @Override
    public CompletableFuture<?> negotiate(Conversation conversation, @Nullable String reason) {
        Conversation.Origin origin = conversation.origin();
        String body = new ChatTransfer.Negotiation(
                        origin.callId(), context.psaps().get(origin.psap()).uri(), peer.uri(), reason)
                .write();
        return judged(post("Negotiations", body, Handover.NEGOTIATION_TIME), origin.callId(), ChatTransfer.ACCEPTED);
    }

    @Override
    public CompletableFuture<?> execute(Conversation conversation, Duration expiry) {
        String callId = conversation.origin().callId();
        // The schema allows no 0, which is what an alert has.
        int messageId = Math.max(1, conversation.tally().extent().lastMessageId());
        return dossiers.apply(conversation).thenCompose(dossier -> {
            String body = new ChatTransfer.Execution(
                            callId, messageId, expiry, DossierWriter.write(dossier, ownRoute()))
                    .write();
            // A connection that broke may have carried the request, so it is asked once more what became of it.
            return judged(
                    post("Executions", body, expiry).exceptionallyCompose(broken -> post("Executions", body, expiry)),
                    callId,
                    ChatTransfer.OK);
        });
    }

    private CompletableFuture<PartnerLink.Answer> post(String resource, String body, Duration limit) {
        String base = context.settings().get(PsapKeys.PARTNER_URL.of(peer.id()));
        return base.isEmpty()
                ? CompletableFuture.failedFuture(
                        new ConflictException(peer.name() + " has no transfer service in the settings."))
                : link.post(URI.create(base.replaceFirst("/$", "") + "/" + resource), body, limit);
    }

    /** The body's StatusCode counts; HTTP's may be the same, or a plain 200. */
    private CompletableFuture<?> judged(CompletableFuture<PartnerLink.Answer> exchange, String callId, int success) {
        return exchange.handle((answer, failure) -> {
            if (failure != null) {
                throw ConflictException.in(failure)
                        .orElse(new ConflictException(peer.name() + " could not be reached."));
            }
            try {
                ChatTransfer.Result result = ChatTransfer.Result.read(answer.body());
                if (result.status() == success && result.callId().equals(callId)) {
                    return result;
                }
                throw new ConflictException(peer.name() + " answered " + result.status()
                        + (result.reason() == null ? "." : ": " + result.reason()));
            } catch (BadJsonException e) {
                throw new ConflictException(peer.name() + " answered HTTP " + answer.status() + " without a result: "
                        + e.getMessage() + ".");
            }
        });
    }

    private String ownRoute() {
        Settings settings = context.settings();
        if (!settings.get(PsapKeys.OWN_ROUTE).isEmpty()) {
            return settings.get(PsapKeys.OWN_ROUTE);
        }
        InetAddress inner = settings.get(Keys.INNER_ADDRESS);
        return inner.isLoopbackAddress()
                ? "sip:" + Network.uriHost(inner) + ":" + settings.port(Keys.INNER_SIP_PORT) + ";transport=tcp"
                : "sip:" + settings.get(Keys.DOMAIN) + ":" + settings.port(Keys.INNER_TLS_PORT) + ";transport=tls";
    }
}
