package org.beacon112.web;

import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.beacon112.settings.Network;

/** Who has sent a request, behind the reverse proxies that the operator has listed. */
final class ClientAddress {
    private ClientAddress() {}

    /** Each proxy appends its own client, so the list is believed from the right for as long as it names proxies. */
    static String of(String peer, List<String> forwardedFor, List<Network> proxies) {
        Deque<String> hops = new ArrayDeque<>();
        if (!proxies.isEmpty()) {
            forwardedFor.forEach(header -> hops.addAll(List.of(header.split(",", -1))));
        }
        String client = peer;
        while (!hops.isEmpty()
                && Network.literal(client)
                        .filter(address -> proxies.stream().anyMatch(proxy -> proxy.contains(address)))
                        .isPresent()) {
            Optional<InetAddress> next =
                    Network.literal(hops.removeLast().strip().replaceFirst("^([\\d.]+|\\[.*]):\\d+$", "$1"));
            if (next.isEmpty()) {
                break;
            }
            client = next.get().getHostAddress();
        }
        return client;
    }
}
