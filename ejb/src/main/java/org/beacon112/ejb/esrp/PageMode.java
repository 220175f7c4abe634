package org.beacon112.ejb.esrp;

import jakarta.annotation.PostConstruct;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.time.Clock;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.node.Secret;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.settings.Keys;
import org.beacon112.settings.QueueKeys;
import org.beacon112.settings.Settings;

/** Makes one conversation of a caller's plain MESSAGEs, by giving them one Call Identifier. No method blocks. */
@ApplicationScoped
public class PageMode {

    private static final Set<String> NOBODY = Set.of("", "anonymous", "unavailable", "unknown", "restricted");

    @Inject
    private Settings settings;

    @Inject
    private Secret secret;

    private PageChats chats;

    @PostConstruct
    void start() {
        chats = new PageChats(
                settings.get(QueueKeys.PAGE_MODE),
                Clock.systemUTC(),
                text -> secret.derive("page", text),
                settings.get(Keys.DOMAIN));
    }

    void join(@Observes Cluster.Joining cluster) {
        chats.join(cluster.state());
    }

    /** For a MESSAGE that is no part of a chat, no test and no alert. It counts once {@link #heard} is called. */
    public Optional<String> callId(String target, Headers headers, byte[] content, Caller caller) {
        ChatHeaders chat = ChatHeaders.read(CallInfo.of(headers));
        boolean plain = chat.callId() == null
                && chat.type() == MessageType.UNKNOWN
                && headers.first("X-Dec112-Test").isEmpty()
                && ServiceUrn.parse(target).filter(ServiceUrn::isTest).isEmpty()
                && Cap.find(headers, SipBody.read(headers, content)).isEmpty();
        return plain ? chats.callId(caller) : Optional.empty();
    }

    /** Whether {@code user@host} is a name that many callers share. */
    public static boolean isAnonymous(String party) {
        String name = party.toLowerCase(Locale.ROOT);
        int at = name.indexOf('@');
        return at >= 0
                && (NOBODY.contains(name.substring(0, at))
                        || name.endsWith("@anonymous.invalid")
                        || name.endsWith("@unknown.invalid"));
    }

    /** The caller's message was admitted under this Call Identifier. */
    public void heard(Caller caller, String callId, Instant at) {
        chats.heard(caller, callId, at);
    }
}
