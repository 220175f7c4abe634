package org.beacon112.cli.doctor;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;

/** Asks each SIP peer for its OPTIONS, and connects to each HTTP peer, which is sent nothing. */
final class PeerChecks {
    private static final int AT_ONCE = 16;

    private PeerChecks() {}

    static List<Finding> of(List<Peer> peers, SSLContext tls) {
        if (peers.isEmpty()) {
            return List.of(Finding.ok("The settings name no other server."));
        }
        ExecutorService threads = Executors.newFixedThreadPool(AT_ONCE);
        try {
            List<CompletableFuture<Finding>> asked = peers.stream()
                    .map(peer -> CompletableFuture.supplyAsync(() -> check(peer, tls), threads))
                    .toList();
            return asked.stream().map(CompletableFuture::join).toList();
        } finally {
            threads.shutdown();
        }
    }

    private static Finding check(Peer peer, SSLContext context) {
        String subject = peer.address() + " (" + peer.setting() + ") ";
        if (peer.port() > 65_535 || peer.port() == 0) {
            return Finding.fault(subject + "has a port that does not exist.", "Mend the setting.");
        }
        if (!Set.of("udp", "tcp", "tls").contains(peer.transport())) {
            return Finding.warning(subject + "cannot be checked over that transport.", "Try a test call.");
        }
        SSLContext tls = peer.transport().equals("tls") ? context : null;
        InetSocketAddress address = new InetSocketAddress(peer.host(), peer.port());
        try {
            if (peer.sip()) {
                return judge(subject, Probe.options(address, peer.transport(), tls));
            }
            Probe.connect(address, tls).close();
            return Finding.ok(subject + (tls == null ? "takes connections." : "has a certificate that we trust."));
        } catch (SSLException e) {
            return Finding.fault(
                    subject + "fails the TLS handshake: " + e.getMessage() + ".",
                    "Its certificate must have that name and an authority in tls.trusted-certificates, and it must"
                            + " trust ours.");
        } catch (IOException e) {
            return Finding.fault(
                    subject + Probe.cause(e) + ".", "Check the setting, the peer, and the firewalls on the way.");
        }
    }

    private static Finding judge(String subject, int status) {
        String text = subject + "answers OPTIONS with " + status + ".";
        return switch (status) {
            case 403, 603 -> Finding.warning(text, "Have its operator admit this machine, or our certificate.");
            case 503 -> Finding.fault(text, "It is out of service; ask its operator.");
            default -> Finding.ok(text);
        };
    }
}
