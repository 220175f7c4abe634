package org.beacon112.sip.app;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.net.InetAddress;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.servlet.sip.SipServletRequest;
import org.beacon112.ejb.tls.NodeTls;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.settings.TlsKeys;
import org.beacon112.sip.container.ClientCertificates;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Flows;

/** Who may use the inner listeners, and so who must show a certificate (TS 103 479, 6.1.1). */
@ApplicationScoped
public class InnerPeers implements ClientCertificates {
    @Inject
    private Settings settings;

    @Inject
    private NodeTls tls;

    /** Empty for a stranger, and for whatever came in at the border. */
    public Optional<InnerPeer> of(SipServletRequest request) {
        Flow flow = Flows.of(request);
        if (!flow.listener().zone().equals(Zone.INNER)) {
            return Optional.empty();
        }
        InetAddress address = flow.remote().getAddress();
        Set<String> names = Flows.peerNames(request);
        return TlsKeys.vouchesFor(settings, address) || names.stream().anyMatch(this::isListed)
                ? Optional.of(
                        new InnerPeer(address, names, address.isLoopbackAddress() && settings.get(Keys.TRUST_LOOPBACK)))
                : Optional.empty();
    }

    /** A caller needs no certificate, and neither does an address that the operator has listed. */
    @Override
    public Demand demand(Flow flow) {
        InetAddress address = flow.remote().getAddress();
        return flow.listener().zone().equals(Zone.INNER)
                        && settings.get(Keys.INNER_PEERS).stream().noneMatch(network -> network.contains(address))
                ? Demand.REQUIRED
                : Demand.OPTIONAL;
    }

    @Override
    public Set<String> names(List<X509Certificate> chain) {
        return tls.names(chain);
    }

    private boolean isListed(String name) {
        return settings.get(TlsKeys.INNER_CERTIFICATES).contains(name)
                || TlsKeys.ownName(settings, "psap").equals(Optional.of(name));
    }
}
