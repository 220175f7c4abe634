package org.beacon112.ejb.bcf;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.NodeRole;
import org.beacon112.settings.Settings;

/** What the BCF relays. Only between listed parties, so that it is no open relay. No method blocks. */
@Dependent
public class Relays {
    /** The ids of the providers that are peers. */
    private final Supplier<Map<String, String>> peersByDomain;

    private final Settings settings;
    private final Providers providers;
    private final Domains domains;
    private final BorderChats chats;

    @Inject
    public Relays(Settings settings, Providers providers, Domains domains, BorderChats chats) {
        this.settings = settings;
        this.providers = providers;
        this.domains = domains;
        this.chats = chats;
        peersByDomain = settings.derive(now -> {
            Map<String, String> peers = new HashMap<>();
            for (String id : BorderKeys.providers(now)) {
                now.get(BorderKeys.PROVIDER_DOMAINS.of(id)).forEach(domain -> peers.put(domain, id));
            }
            return peers;
        });
    }

    public boolean hasPeers() {
        return !peersByDomain.get().isEmpty();
    }

    /** For a chat message from outside to a caller here, or to another peer. */
    Optional<Relay> across(String callId, String target, Caller sender) {
        String from = sender.path().provider();
        if (!isPeer(sender)) {
            return Optional.empty();
        }
        return chats.addressed(callId, target)
                .filter(caller -> !Objects.equals(caller.path().provider(), from))
                .<Relay>map(Relay.ToCaller::new)
                .or(() -> peer(target).filter(peer -> !peer.id().equals(from)).flatMap(Relays::toTrunk));
    }

    /** For a chat message from outside to a PSAP that got the start by another way. */
    Optional<Relay> inward(String target, Caller sender) {
        return isPeer(sender) ? domains.inward(target).map(Relay.ToPsap::new) : Optional.empty();
    }

    /** For an inner peer's request. Empty where it is for another element of this node, or for no one. */
    public Optional<Relay> outward(String method, String target, Headers headers) {
        if (!NodeRole.BCF.isOn(settings) || ServiceUrn.parse(target).isPresent()) {
            return Optional.empty();
        }
        Optional<String> callId =
                method.equals("MESSAGE") ? Identifier.CALL.find(CallInfo.of(headers)) : Optional.empty();
        Optional<Caller> caller = callId.flatMap(id -> chats.addressed(id, target)
                .or(() -> headers.first("Reply-To").flatMap(replyTo -> chats.onlyCaller(id))));
        if (caller.isPresent()) {
            return NodeRole.ESRP.isOn(settings) ? Optional.empty() : Optional.of(new Relay.ToCaller(caller.get()));
        }
        boolean forOcif = callId.isEmpty() && NodeRole.OCIF.isOn(settings);
        return forOcif ? Optional.empty() : peer(target).flatMap(Relays::toTrunk);
    }

    /** For an OCIF on another node, whose Route to this BCF has the provider's id as its user part. */
    public Optional<Relay> toProvider(String id) {
        return NodeRole.BCF.isOn(settings) && !NodeRole.ESRP.isOn(settings) && !NodeRole.PSAP.isOn(settings)
                ? providers.byId(id).flatMap(Relays::toTrunk)
                : Optional.empty();
    }

    private boolean isPeer(Caller sender) {
        return peersByDomain.get().containsValue(sender.path().provider());
    }

    private Optional<Provider> peer(String uri) {
        return SipAddress.parse(uri)
                .map(address -> peersByDomain.get().get(address.host()))
                .flatMap(providers::byId);
    }

    private static Optional<Relay> toTrunk(Provider peer) {
        return Optional.ofNullable(peer.trunk()).map(Relay.ToTrunk::new);
    }
}
