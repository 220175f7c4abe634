package org.beacon112.sip.app.bridge;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.beacon112.media.Party;
import org.beacon112.media.PartyListener;
import org.beacon112.media.PartyOptions;
import org.beacon112.media.Security;
import org.beacon112.media.StreamStatus;
import org.beacon112.media.text.TextParty;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.beacon112.protocol.sip.Sdp;
import org.beacon112.settings.BridgeKeys;
import org.beacon112.sip.container.Flow;
import org.jspecify.annotations.Nullable;

/** A SIP party's side of offer and answer (RFC 3264). It takes no port until the first of either. */
final class LegMedia {
    static final Set<String> TOTAL_CONVERSATION =
            Set.of(MediaDescription.AUDIO, MediaDescription.VIDEO, MediaDescription.TEXT);

    private final Leg leg;
    private final String zone;
    private PartyOptions options;
    private @Nullable Party party;
    private @Nullable TextParty text;

    /** Our offer that awaits its answer. */
    private @Nullable Part offered;

    private @Nullable Part lastAnswer;

    /** @param flow absent where the party has yet to be reached */
    LegMedia(Leg leg, String zone, @Nullable Flow flow) {
        this.leg = leg;
        this.zone = zone;
        // Only browsers use WebSockets.
        boolean browser = flow != null && flow.listener().transport().name().startsWith("WS");
        options = PartyOptions.DEFAULT.withSecurity(browser ? Security.WEBRTC : Security.SDES_OPTIONAL);
        options = flow == null ? options : options.withSource(flow.remote().getAddress());
    }

    /** Only before the first offer or answer. */
    void configure(UnaryOperator<PartyOptions> change) {
        options = change.apply(options);
    }

    Optional<Party> party() {
        return Optional.ofNullable(party);
    }

    Set<String> types() {
        return party().map(Party::media).orElse(Set.of());
    }

    boolean awaitsAnswer() {
        return offered != null;
    }

    /** Empty if the offer is no SDP. */
    Optional<Part> answer(String offer) {
        return parse(offer).map(read -> {
            offered = null;
            Part answer = part(joined().answer(read));
            leg.fault = types().isEmpty() ? "None of the offered media can be used, or no port is free." : null;
            leg.focus.negotiated(leg, read);
            lastAnswer = answer;
            return answer;
        });
    }

    Optional<Part> lastAnswer() {
        return Optional.ofNullable(lastAnswer);
    }

    /**
     * The same again while that is unanswered.
     *
     * @param wanted absent for the present media, or for all where there are none
     */
    Part offer(@Nullable Set<String> wanted) {
        if (offered == null) {
            Set<String> present = types().isEmpty() ? TOTAL_CONVERSATION : types();
            offered = part(joined().offer(requireNonNullElse(wanted, present)));
        }
        return offered;
    }

    /** Takes the message that is to answer our offer, if one is pending. */
    void accept(Optional<String> answer) {
        if (offered == null) {
            return;
        }
        offered = null;
        Optional<SessionDescription> read = answer.flatMap(LegMedia::parse);
        read.ifPresentOrElse(joined()::accept, joined()::rollBack);
        leg.fault = types().isEmpty() ? "No media have been agreed." : null;
        read.ifPresentOrElse(description -> leg.focus.negotiated(leg, description), leg.focus::changed);
    }

    void rollBack() {
        if (offered != null) {
            offered = null;
            joined().rollBack();
        }
    }

    /** The medium that takes our text to the party, as {@link CallView#text} names it. */
    String textMedium() {
        List<String> usable = leg.streams().stream()
                .filter(stream -> stream.direction().sends())
                .map(StreamStatus::type)
                .toList();
        if (usable.contains(MediaDescription.TEXT)) {
            return "rtt";
        }
        return usable.contains(MediaDescription.MESSAGE) ? "msrp" : "message";
    }

    /** Whether packets come, which shows that the party is there whatever its signalling does. */
    boolean isFlowing() {
        return leg.streams().stream()
                .anyMatch(stream -> stream.type().equals(MediaDescription.AUDIO)
                        && stream.direction().receives()
                        && stream.received() > 0
                        && !stream.lost());
    }

    /** Writes for a party whose text has come by SIP. */
    void write(String line) {
        joined();
        requireNonNull(text).line(line);
    }

    void close() {
        offered = null;
        if (party != null) {
            party.close();
            requireNonNull(text).leave();
        }
    }

    private Party joined() {
        if (party == null) {
            Surroundings node = leg.focus.node;
            text = leg.focus.mixer.text().join(leg.id, leg.publicName());
            PartyOptions all = leg.focus
                    .withLanguages(options)
                    .withPorts(node.ports(zone))
                    .withLossTimeout(node.settings().get(BridgeKeys.LOSS_TIME));
            boolean tls = options.security() != Security.NONE && options.security() != Security.SDES_OPTIONAL;
            party = leg.focus.mixer.conference().join(all, new Events(), text.handlers(node.msrp(zone), tls));
        }
        return party;
    }

    private static Optional<SessionDescription> parse(String sdp) {
        try {
            return Optional.of(SessionDescription.parse(sdp));
        } catch (SdpException unreadable) {
            return Optional.empty();
        }
    }

    private static Part part(SessionDescription description) {
        return Part.of(Sdp.MEDIA_TYPE, description.bytes());
    }

    private final class Events implements PartyListener {
        @Override
        public void mediaLost(String type) {
            whileConnected(leg.session::recover);
        }

        @Override
        public void mediaRestored(String type) {
            whileConnected(leg.session::recovered);
        }

        @Override
        public void dtmf(char digit) {
            whileConnected(() -> leg.focus.pressed(leg, digit));
        }

        @Override
        public void fullFrameWanted() {
            whileConnected(leg.info::askForFullFrame);
        }

        @Override
        public void loopbackDone() {
            whileConnected(leg::drop);
        }

        private void whileConnected(Runnable task) {
            leg.focus.node.loop().execute(() -> {
                if (leg.state == Member.State.CONNECTED) {
                    task.run();
                }
            });
        }
    }
}
