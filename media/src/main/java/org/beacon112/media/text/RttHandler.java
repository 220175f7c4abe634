package org.beacon112.media.text;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.beacon112.media.Agreement;
import org.beacon112.media.RtpHandler;
import org.beacon112.media.rtp.RtpPacket;
import org.beacon112.media.rtp.RtpSender;
import org.beacon112.protocol.sdp.MediaDescription;
import org.jspecify.annotations.Nullable;

/** Joins a member's real-time text to the engine's RTP. */
final class RttHandler implements RtpHandler {
    private final TextMixer mixer;
    private final TextMember member;
    private final boolean mixerAware;
    private @Nullable RtpSender sender;

    RttHandler(TextMixer mixer, TextMember member, boolean mixerAware) {
        this.mixer = mixer;
        this.member = member;
        this.mixerAware = mixerAware;
    }

    @Override
    public String type() {
        return MediaDescription.TEXT;
    }

    @Override
    public MediaDescription offer(@Nullable MediaDescription current) {
        return TextNegotiation.offer(current, mixerAware);
    }

    @Override
    public Optional<MediaDescription> answer(MediaDescription offered) {
        return TextNegotiation.answer(offered, mixerAware);
    }

    @Override
    public void start(Agreement agreement) {
        RtpSender rtp = agreement.sender();
        sender = rtp;
        member.rtp(
                TextNegotiation.sending(agreement.local(), agreement.remote()),
                TextNegotiation.receiving(agreement.local(), agreement.remote()),
                packet -> rtp.send(
                        packet.payloadType(),
                        packet.marker(),
                        packet.timestamp(),
                        packet.payload(),
                        0,
                        packet.payload().length,
                        packet.csrcs()));
        tick(System.nanoTime());
    }

    @Override
    public void receive(RtpPacket packet) {
        int[] csrcs = IntStream.range(0, packet.csrcCount()).map(packet::csrc).toArray();
        member.received(new TextPacket(
                packet.payloadType(),
                packet.marker(),
                packet.sequence(),
                packet.timestamp(),
                packet.ssrc(),
                csrcs,
                packet.payload()));
    }

    @Override
    public void tick(long nanoTime) {
        mixer.advance(TimeUnit.NANOSECONDS.toMillis(nanoTime));
        member.tick(sender != null && sender.ready());
    }

    @Override
    public Map<Integer, String> sourceNames() {
        return member.sourceNames();
    }

    @Override
    public void stop() {
        member.noRtp();
    }
}
