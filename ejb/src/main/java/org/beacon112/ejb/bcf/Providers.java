package org.beacon112.ejb.bcf;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.beacon112.protocol.location.Location;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;

/** The listed providers. No method blocks. */
@Dependent
public class Providers {
    /** Holds the certificate that the node's own CA gives the user {@code provider}. */
    private static final String DEMO = "demo";

    /** @param byNetwork the narrowest network first */
    private record Index(
            Map<String, Provider> byId,
            Map<String, Provider> byCertificateName,
            List<Map.Entry<Network, Provider>> byNetwork) {}

    private final Supplier<Index> index;
    private final boolean trustLoopback;

    @Inject
    public Providers(Settings settings) {
        trustLoopback = settings.get(Keys.TRUST_LOOPBACK);
        index = settings.derive(Providers::index);
    }

    private static Index index(Settings settings) {
        Map<String, Provider> byId = new LinkedHashMap<>();
        Map<String, Provider> byCertificateName = new HashMap<>();
        List<Map.Entry<Network, Provider>> byNetwork = new ArrayList<>();
        for (String id : BorderKeys.providers(settings)) {
            String trunk = settings.get(BorderKeys.PROVIDER_TRUNK.of(id));
            Provider provider = new Provider(
                    id, settings.get(BorderKeys.PROVIDER_LOCATION.of(id)).orElse(null), trunk.isEmpty() ? null : trunk);
            byId.put(id, provider);
            settings.get(BorderKeys.PROVIDER_CERTIFICATES.of(id))
                    .forEach(name -> byCertificateName.putIfAbsent(name, provider));
            settings.get(BorderKeys.PROVIDER_ADDRESSES.of(id))
                    .forEach(network -> byNetwork.add(Map.entry(network, provider)));
        }
        TlsKeys.ownName(settings, "provider")
                .ifPresent(name -> byCertificateName.putIfAbsent(
                        name, byId.computeIfAbsent(DEMO, id -> new Provider(id, null, null))));
        byNetwork.sort(Comparator.comparingInt(entry -> -entry.getKey().prefix()));
        return new Index(byId, byCertificateName, byNetwork);
    }

    public List<Provider> all() {
        return List.copyOf(index.get().byId().values());
    }

    public Optional<Provider> byId(String id) {
        return Optional.ofNullable(index.get().byId().get(id));
    }

    /** The provider that a caller came through, also for a stored conversation, if this node lists it. */
    public Optional<Provider> of(Caller caller) {
        return Optional.ofNullable(caller.path().provider()).flatMap(this::byId);
    }

    /** As this node's settings give it; else as the BCF, on another node, marked the request. */
    public Optional<Location> defaultLocation(Caller caller, Headers headers) {
        return of(caller)
                .flatMap(Provider::defaultLocation)
                .or(() -> Provider.marked(headers).flatMap(Provider::defaultLocation));
    }

    /** @param certificateNames those that the sender has proved */
    public Optional<Provider> identify(InetAddress address, Collection<String> certificateNames) {
        Index listed = index.get();
        for (String name : certificateNames) {
            Provider provider = listed.byCertificateName().get(name.toLowerCase(Locale.ROOT));
            if (provider != null) {
                return Optional.of(provider);
            }
        }
        for (Map.Entry<Network, Provider> entry : listed.byNetwork()) {
            if (entry.getKey().contains(address)) {
                return Optional.of(entry.getValue());
            }
        }
        return trustLoopback && address.isLoopbackAddress() ? byId(BorderKeys.LOOPBACK) : Optional.empty();
    }
}
