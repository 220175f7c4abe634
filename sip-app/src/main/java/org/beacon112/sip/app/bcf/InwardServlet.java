package org.beacon112.sip.app.bcf;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.servlet.ServletException;
import javax.servlet.sip.Proxy;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipURI;
import org.beacon112.ejb.bcf.BorderChats;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.QueueKeys;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.ElementServlet;
import org.beacon112.sip.app.Hops;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.container.Messages;
import org.jspecify.annotations.Nullable;

/** On a node without an ESRP: takes what the BCF admits to the first outside ESRP that works. */
@Dependent
@SuppressWarnings("serial") // never serialised
public class InwardServlet extends ElementServlet {
    static final String NAME = "bcf-inward";

    private static final String ATTEMPT = Attempt.class.getName();

    /** RFC 3261's timer C, which must be longer than 3 minutes. */
    private static final int RINGING_SECONDS = 185;

    /**
     * @param esrps the one being tried, then those left
     * @param chat the Call Identifier of a MESSAGE
     * @param running whether an ESRP has taken an earlier message of the chat
     */
    private record Attempt(List<String> esrps, @Nullable String chat, Caller caller, boolean running) {
        Attempt next() {
            return new Attempt(esrps.subList(1, esrps.size()), chat, caller, running);
        }
    }

    @Inject
    private Settings settings;

    @Inject
    private BorderChats chats;

    @Inject
    private NextHops nextHops;

    public InwardServlet() {
        super(NAME);
    }

    @Override
    public void connected() {
        nextHops.watch(NAME, Set.copyOf(settings.get(BorderKeys.ESRPS)));
    }

    @Override
    protected void doRequest(SipServletRequest request) throws ServletException {
        if (!request.isInitial()) {
            return;
        }
        Caller caller = Requests.caller(request);
        Optional<String> callId = BcfServlet.chat(request);
        Optional<BorderChats.Chat> chat = callId.flatMap(id -> chats.find(id, caller));
        String holder = chat.map(BorderChats.Chat::esrp).orElse(null);
        List<String> esrps = settings.get(BorderKeys.ESRPS).stream()
                .sorted(Comparator.comparing(esrp -> nextHops.status(esrp).health()))
                .toList();
        boolean starts =
                ChatHeaders.read(CallInfo.of(Requests.headers(request))).type().isStart();
        if (holder != null && !isLost(holder, starts)) {
            esrps = List.of(holder);
        } else if (holder != null) {
            // No other ESRP knows the chat, so it is routed anew.
            request.setRequestURI(
                    factory().createURI(chat.orElseThrow().service().toString()));
        }
        send(request, new Attempt(esrps, callId.orElse(null), caller, holder != null));
    }

    @Override
    protected void doProvisionalResponse(SipServletResponse response) {
        if (response.getRequest().isInitial() && response.getMethod().equals("INVITE")) {
            response.getProxy().setProxyTimeout(RINGING_SECONDS);
        }
    }

    @Override
    protected void doBranchResponse(SipServletResponse response) throws ServletException {
        SipServletRequest request = response.getProxy().getOriginalRequest();
        if (!(request.getAttribute(ATTEMPT) instanceof Attempt attempt)) {
            return;
        }
        int status = response.getStatus();
        boolean failed = status == SipServletResponse.SC_REQUEST_TIMEOUT || status / 100 == 5;
        if (failed) {
            nextHops.suspect(attempt.esrps().get(0));
        }
        boolean unknown = status == SipServletResponse.SC_NOT_FOUND;
        boolean overloaded = status == SipServletResponse.SC_BUSY_HERE && response.getHeader("Retry-After") != null;
        if (attempt.esrps().size() > 1
                && (failed || unknown || overloaded || status == SipServletResponse.SC_FORBIDDEN)) {
            send(request, attempt.next());
        } else if (attempt.chat() != null && (!attempt.running() || unknown)) {
            chats.forget(attempt.chat(), attempt.caller());
        }
    }

    @Override
    protected void doSuccessResponse(SipServletResponse response) {
        if (response.getProxy().getOriginalRequest().getAttribute(ATTEMPT) instanceof Attempt attempt) {
            nextHops.heard(attempt.esrps().get(0));
            if (attempt.chat() != null) {
                chats.takenBy(attempt.chat(), attempt.caller(), attempt.esrps().get(0));
            }
        }
    }

    /** A running chat waits for an ESRP that restarts, since its transcript may be behind that one alone. */
    private boolean isLost(String esrp, boolean starts) {
        return nextHops.status(esrp).isDownFor(starts ? Duration.ZERO : settings.get(QueueKeys.CHAT_FAILOVER));
    }

    private void send(SipServletRequest request, Attempt attempt) throws ServletException {
        request.setAttribute(ATTEMPT, attempt);
        SipURI esrp = (SipURI) factory().createURI(attempt.esrps().get(0));
        esrp.setParameter(Requests.FROM_BORDER, "");
        Proxy proxy = Hops.towards(request, esrp, Zone.INNER);
        Messages.setProxyTimeout(
                request,
                attempt.esrps().size() > 1
                        ? settings.get(BorderKeys.ESRP_TIMEOUT)
                        : Duration.ofSeconds(RINGING_SECONDS));
        proxy.proxyTo(request.getRequestURI());
    }
}
