package org.beacon112.sip.app.bridge;

import java.util.Optional;
import java.util.Set;
import org.beacon112.media.Party;
import org.beacon112.media.PartyListener;
import org.beacon112.media.PartyOptions;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.settings.BridgeKeys;

/** A call taker's browser, by WebRTC. It has no signalling but its one offer. */
final class Browser extends Member {
    final Seat seat;

    private final Party party;

    Browser(Seat seat, String user) {
        super(seat.focus, Role.TAKER, user, null);
        this.seat = seat;
        state = State.CONNECTED;
        PartyOptions options = PartyOptions.DEFAULT
                .withMedia(Set.of(MediaDescription.AUDIO, MediaDescription.VIDEO))
                .withPorts(focus.node.deskPorts())
                .withLossTimeout(focus.node.settings().get(BridgeKeys.LOSS_TIME));
        party = focus.mixer.conference().join(options, new PartyListener() {
            @Override
            public void mediaLost(String type) {
                focus.node.loop().execute(focus::changed);
            }

            @Override
            public void mediaRestored(String type) {
                focus.node.loop().execute(focus::changed);
            }
        });
    }

    SessionDescription answer(SessionDescription offer) {
        return party.answer(offer);
    }

    @Override
    Optional<Party> party() {
        return Optional.of(party);
    }

    @Override
    void drop() {
        state = State.ENDED;
        party.close();
        focus.left(this);
    }
}
