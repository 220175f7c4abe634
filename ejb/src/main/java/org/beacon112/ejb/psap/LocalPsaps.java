package org.beacon112.ejb.psap;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Key;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;

/** The local PSAPs, and the URIs that lead to them. */
@ApplicationScoped
public class LocalPsaps {
    private final Supplier<Map<String, LocalPsap>> byId;
    private final Set<String> ownHosts = new HashSet<>();
    private final Set<Integer> ownPorts = new HashSet<>();
    private final Settings settings;
    private final String publicAddress;

    @SuppressWarnings("NullAway") // for CDI's proxy, which has no state
    LocalPsaps() {
        byId = null;
        settings = null;
        publicAddress = null;
    }

    @Inject
    public LocalPsaps(Settings settings) {
        this.settings = settings;
        this.publicAddress = BorderKeys.publicAddress(settings);
        byId = settings.derive(now -> {
            Map<String, LocalPsap> psaps = new LinkedHashMap<>();
            now.ids(Keys.PSAP_NAME).forEach(id -> psaps.put(id, describe(now, id)));
            return psaps;
        });
        ownHosts.add(Network.uriHost(settings.get(Keys.BORDER_ADDRESS)));
        ownHosts.add(Network.uriHost(settings.get(Keys.INNER_ADDRESS)));
        Stream.of(Keys.BORDER_SIP_PORT, Keys.BORDER_TLS_PORT, Keys.INNER_SIP_PORT, Keys.INNER_TLS_PORT)
                .forEach(key -> ownPorts.add(settings.port(key)));
    }

    public List<LocalPsap> all() {
        return List.copyOf(byId.get().values());
    }

    /** Also for a PSAP that has left the settings, since its conversations must still be closed. */
    public LocalPsap get(String id) {
        LocalPsap psap = byId.get().get(id);
        return psap == null ? describe(settings, id) : psap;
    }

    boolean isLocal(String id) {
        return byId.get().containsKey(id);
    }

    /** An automatic message of that PSAP. */
    String text(Key<String> key, String id) {
        return settings.get(key.of(id)).replace("{name}", get(id).name());
    }

    /** The PSAP whose id is the URI's user part, whatever the host. */
    public Optional<LocalPsap> queue(String uri) {
        return SipAddress.parse(uri).map(address -> byId.get().get(address.user()));
    }

    /** The same, where the host is this node. */
    public Optional<LocalPsap> named(String uri) {
        return SipAddress.parse(uri)
                .filter(this::isOwn)
                .map(address -> byId.get().get(address.user()));
    }

    /** Whether the URI's host is this node. */
    public boolean isOwn(String uri) {
        return SipAddress.parse(uri).filter(this::isOwn).isPresent();
    }

    private boolean isOwn(SipAddress address) {
        String hostPort = address.host() + (address.port() == 0 ? "" : ":" + address.port());
        int port = address.port() != 0 ? address.port() : address.scheme().equals("sips") ? 5061 : 5060;
        return hostPort.equalsIgnoreCase(settings.get(Keys.DOMAIN))
                || hostPort.equalsIgnoreCase(publicAddress)
                || (ownHosts.contains(address.host()) && ownPorts.contains(port));
    }

    private LocalPsap describe(Settings settings, String id) {
        String name = settings.values().getOrDefault(Keys.PSAP_NAME.of(id).name(), id);
        return new LocalPsap(
                id,
                name,
                "sip:" + id + "@" + publicAddress,
                settings.get(Keys.PSAP_GREETING.of(id)).replace("{name}", name),
                settings.get(Keys.PSAP_FAREWELL.of(id)).replace("{name}", name),
                settings.get(Keys.PSAP_QUEUE_LIMIT.of(id)));
    }
}
