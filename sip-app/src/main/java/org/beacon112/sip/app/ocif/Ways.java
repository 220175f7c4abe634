package org.beacon112.sip.app.ocif;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.ejb.bcf.Provider;
import org.beacon112.ejb.bcf.Providers;
import org.beacon112.ejb.bcf.Registrar;
import org.beacon112.ejb.ocif.RecentCallers;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.ReturnPath;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.protocol.stir.Party;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;
import org.beacon112.sip.app.CallerFlows;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.container.Flow;

/** Where a callback may go. A host that its target merely names is never one of them, unless it is trusted loopback. */
@Dependent
class Ways {
    sealed interface Way {}

    record Over(Flow flow) implements Way {}

    record Trunk(String uri) implements Way {}

    record Direct() implements Way {}

    @Inject
    private Settings settings;

    @EJB
    private Registrar registrar;

    @Inject
    private CallerFlows flows;

    @Inject
    private Providers providers;

    @Inject
    private RecentCallers recent;

    boolean knows(String target) {
        return !registrar.paths(target).isEmpty() || recent.of(target).isPresent();
    }

    Optional<Way> to(String target) {
        List<ReturnPath> registered = registrar.paths(target);
        List<ReturnPath> called = recent.of(target).stream().toList();
        return over(target, registered)
                .or(() -> isTrustedLoopback(target) ? Optional.of(new Direct()) : Optional.empty())
                .or(() -> trunk(Stream.concat(called.stream(), registered.stream())
                        .flatMap(path -> Stream.ofNullable(path.provider()))
                        .flatMap(id -> providers.byId(id).stream())))
                .or(() -> over(target, called))
                .or(() -> trunk(providers.all().stream().filter(provider -> isAt(target, provider))))
                .or(() -> lastTrunk().filter(any -> Party.ofUri(target).isNumber()));
    }

    /** That of the provider of callbacks. */
    Optional<Way> lastTrunk() {
        return trunk(providers.byId(settings.get(TlsKeys.CALLBACK_PROVIDER)).stream());
    }

    /** The way that this very caller has come by, which is still known after a restart. */
    Optional<Way> back(String target, ReturnPath path) {
        return trunk(Stream.ofNullable(path.provider()).flatMap(id -> providers.byId(id).stream()))
                .or(() -> flows.to(new Caller(target, null, null, path)).map(Over::new));
    }

    /** A PSAP dials a number at our domain or address, which the provider would only send back. */
    String atTrunk(String target, Trunk trunk) {
        Optional<SipAddress> provider = SipAddress.parse(trunk.uri());
        boolean ours = SipAddress.parse(target)
                .map(SipAddress::host)
                .filter(host -> host.equalsIgnoreCase(settings.get(Keys.DOMAIN))
                        || Network.literal(host).isPresent())
                .isPresent();
        if (!ours || provider.isEmpty() || !Party.ofUri(target).isNumber()) {
            return target;
        }
        String hostPort = provider.get().host()
                + (provider.get().port() == 0 ? "" : ":" + provider.get().port());
        return target.replaceFirst("@[^;?]*", "@" + hostPort).replaceFirst("(?i);transport=[a-z]+", "");
    }

    private Optional<Way> over(String target, List<ReturnPath> paths) {
        return paths.stream()
                .filter(path -> path.zone().equals(Zone.BORDER))
                .flatMap(path -> flows.to(new Caller(target, null, null, path)).stream())
                .findFirst()
                .map(Over::new);
    }

    private static Optional<Way> trunk(Stream<Provider> candidates) {
        return candidates
                .flatMap(provider -> Stream.ofNullable(provider.trunk()))
                .findFirst()
                .map(Trunk::new);
    }

    private static boolean isAt(String target, Provider provider) {
        return provider.trunk() != null
                && SipAddress.parse(target)
                        .map(SipAddress::host)
                        .equals(SipAddress.parse(provider.trunk()).map(SipAddress::host));
    }

    /** Without a port, or with one of ours, the address means this node. */
    private boolean isTrustedLoopback(String target) {
        return settings.get(Keys.TRUST_LOOPBACK)
                && SipAddress.parse(target)
                        .filter(uri -> uri.port() != 0 && !isOwn(uri.port()))
                        .filter(uri -> uri.host().equals("localhost")
                                || Network.literal(uri.host())
                                        .filter(InetAddress::isLoopbackAddress)
                                        .isPresent())
                        .isPresent();
    }

    private boolean isOwn(int port) {
        return Keys.PORTS.stream().anyMatch(key -> settings.port(key) == port);
    }
}
