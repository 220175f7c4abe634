package org.beacon112.ejb.psap;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.PsapKeys;
import org.beacon112.settings.Settings;

/** Which PSAPs may hand chats to each other (TS 103 698, 6.2.6). */
record Agreements(Settings settings, LocalPsaps psaps) {
    /** Those that a PSAP of this node has an agreement with. Within the node, both must list each other. */
    List<Transfer.Peer> of(String psap) {
        return all().filter(peer -> !peer.id().equals(psap) && lists(psap, peer.id()))
                .filter(peer -> !psaps.isLocal(peer.id()) || lists(peer.id(), psap))
                .toList();
    }

    /** A PSAP of this node or a partner, by its id or its URI. */
    Optional<Transfer.Peer> named(String idOrUri) {
        return all().filter(peer -> peer.id().equals(idOrUri) || isSame(peer.uri(), idOrUri))
                .findFirst();
    }

    /**
     * The PSAP of another installation that a user speaks for, if it may transfer to that PSAP here.
     *
     * @param trusted whether the request comes from trusted loopback, where any PSAP counts as a partner
     */
    Optional<Transfer.Peer> transferor(String uri, String user, boolean trusted, String psap) {
        Optional<Transfer.Peer> partner =
                partners().filter(peer -> isSame(peer.uri(), uri)).findFirst();
        if (partner.isPresent()) {
            return partner.filter(peer -> lists(psap, peer.id())
                    && settings.get(PsapKeys.PARTNER_USER.of(peer.id())).equals(user));
        }
        return trusted && lists(psap, PsapKeys.ANY) ? Optional.of(new Transfer.Peer(uri, uri, uri)) : Optional.empty();
    }

    Transfer.Peer local(String id) {
        LocalPsap psap = psaps.get(id);
        return new Transfer.Peer(id, psap.name(), psap.uri());
    }

    private Stream<Transfer.Peer> all() {
        return Stream.concat(psaps.all().stream().map(psap -> local(psap.id())), partners());
    }

    private Stream<Transfer.Peer> partners() {
        return settings.ids(PsapKeys.PARTNER_URI).stream().map(id -> {
            String name = settings.get(PsapKeys.PARTNER_NAME.of(id));
            return new Transfer.Peer(id, name.isEmpty() ? id : name, settings.get(PsapKeys.PARTNER_URI.of(id)));
        });
    }

    private boolean lists(String psap, String other) {
        List<String> ids = settings.get(PsapKeys.TRANSFER_WITH.of(psap));
        return ids.contains(PsapKeys.ANY) || ids.contains(other);
    }

    private static boolean isSame(String uri, String other) {
        return SipAddress.parse(uri).isPresent() && SipAddress.parse(uri).equals(SipAddress.parse(other));
    }
}
