package org.beacon112.sip.app.ocif;

import static java.util.concurrent.CompletableFuture.completedFuture;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import javax.servlet.ServletException;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import javax.servlet.sip.TooManyHopsException;
import javax.servlet.sip.URI;
import org.beacon112.ejb.bcf.Provider;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.stir.Identities;
import org.beacon112.ejb.stir.Stir;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipDate;
import org.beacon112.protocol.stir.IdentityHeader;
import org.beacon112.protocol.stir.Party;
import org.beacon112.protocol.stir.Signalling;
import org.beacon112.protocol.stir.VerstatParameter;
import org.beacon112.settings.Keys;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.app.stir.Verstat;
import org.beacon112.sip.container.Flows;
import org.beacon112.sip.container.Messages;

/** Marks, signs and sends out callbacks (TS 103 479, 5.7). It gets what inner peers send to no service or queue. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class OcifServlet extends ElementServlet {
    public static final String NAME = "ocif";

    private static final Logger LOG = Logger.getLogger(OcifServlet.class.getName());

    @Inject
    private Settings settings;

    @Inject
    private Ways ways;

    @Inject
    private Stir stir;

    @Inject
    private Metrics metrics;

    public OcifServlet() {
        super(NAME);
    }

    @Override
    protected void doRequest(SipServletRequest request) throws IOException {
        if (!request.isInitial()) {
            return;
        }
        String target = VerstatParameter.without(request.getRequestURI().toString());
        if (!NodeRole.OCIF.isOn(settings) || !isCallback(request, target)) {
            Responses.refusal(request, SipServletResponse.SC_NOT_FOUND, "No emergency service, queue or running chat")
                    .send();
            return;
        }
        Optional<Ways.Way> way = ways.to(target);
        if (way.isPresent()) {
            signAndSend(request, target, way.get());
        } else {
            Responses.refusal(
                            request,
                            SipServletResponse.SC_NOT_FOUND,
                            "No registration or provider's trunk leads to this caller")
                    .send();
        }
    }

    private boolean isCallback(SipServletRequest request, String target) {
        Headers headers = Requests.headers(request);
        Party callee = Party.ofUri(target);
        if (Requests.isFromBorder(request) || settings.get(Keys.DIAL_STRINGS).containsKey(callee.value())) {
            return false;
        }
        if (has(headers, "Priority", Identities.PRIORITY)
                || has(headers, "Resource-Priority", Identities.RESOURCE_PRIORITY)) {
            return true;
        }
        boolean ofEndedChat = request.getMethod().equals("MESSAGE")
                && ChatHeaders.read(CallInfo.of(headers)).type() != MessageType.UNKNOWN;
        return !ofEndedChat && (callee.isNumber() || ways.knows(target));
    }

    private static boolean has(Headers headers, String name, String wanted) {
        return HeaderValue.list(headers.values(name)).stream()
                .anyMatch(value -> value.value().equalsIgnoreCase(wanted));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // every outcome is handled here
    private void signAndSend(SipServletRequest request, String target, Ways.Way way) {
        Instant now = Instant.now();
        mark(request, now);
        List<String> received = Messages.headerValues(request, IdentityHeader.NAME);
        completedFuture(Verstat.signalling(request))
                .thenCompose(call -> stir.identities().signCallback(received, call, now))
                .exceptionally(fault -> received)
                .thenAcceptAsync(
                        identities -> {
                            request.removeHeader(IdentityHeader.NAME);
                            identities.forEach(identity -> request.addHeader(IdentityHeader.NAME, identity));
                            count(metrics, !identities.equals(received));
                            send(request, target, way);
                        },
                        Messages.resumer(request));
    }

    /** 6.1.2.5, and RFC 8224, 6.1 for the Date. */
    private void mark(SipServletRequest request, Instant now) {
        Verstat.remove(request);
        request.removeHeader(Provider.HEADER);
        request.setHeader("Priority", Identities.PRIORITY);
        request.setHeader("Resource-Priority", Identities.RESOURCE_PRIORITY);
        if (Messages.headerValues(request, "Date").isEmpty()) {
            request.setHeader("Date", SipDate.format(now));
        }
        ownNumber(settings)
                .filter(any -> !Verstat.signalling(request).orig().isNumber())
                .ifPresent(number -> request.setHeader(Signalling.ASSERTED, number));
    }

    /** As P-Asserted-Identity has it. */
    static Optional<String> ownNumber(Settings settings) {
        return Optional.of(settings.get(TlsKeys.CALLBACK_NUMBER))
                .filter(number -> !number.isEmpty())
                .map(number -> "<sip:" + number + "@" + settings.get(Keys.DOMAIN) + ";user=phone>");
    }

    static void count(Metrics metrics, boolean signed) {
        metrics.counter("ocif.callbacks", "Callbacks sent out", "signed", Boolean.toString(signed))
                .increment();
    }

    private void send(SipServletRequest request, String target, Ways.Way way) {
        try {
            Messages.removeRoutes(request);
            Flows.sendFrom(request, NodeRole.BCF.isOn(settings) ? Zone.BORDER : Zone.INNER);
            URI uri = factory().createURI(target);
            if (way instanceof Ways.Over over) {
                Flows.sendOver(request, over.flow());
            } else if (way instanceof Ways.Trunk trunk) {
                SipURI route = (SipURI) factory().createURI(trunk.uri());
                route.setLrParam(true);
                request.pushRoute(route);
                uri = factory().createURI(ways.atTrunk(target, trunk));
            }
            Proxy proxy = request.getProxy();
            proxy.setRecordRoute(request.getMethod().equals("INVITE"));
            proxy.setRecurse(false);
            proxy.proxyTo(uri);
        } catch (TooManyHopsException e) {
            LOG.fine("A callback was answered 483.");
        } catch (ServletException | RuntimeException e) {
            LOG.warning("A callback was not sent: " + Failures.kind(e));
            Responses.sendLate(() ->
                    Responses.refusal(request, SipServletResponse.SC_SERVER_INTERNAL_ERROR, "The callback failed"));
        }
    }
}
