package org.beacon112.media;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.media.Rig.await;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.beacon112.media.Rig.Caller;
import org.beacon112.media.audio.Tone;
import org.beacon112.media.audio.ToneMeter;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ConferenceTest {
    private static final List<Integer> TONES = List.of(440, 700, 1100);

    @RegisterExtension
    final Rig rig = new Rig();

    @Test
    void eachOfThreeHearsTheOtherTwoAndNotItself() {
        Caller a = rig.call(PartyOptions.DEFAULT.withCodecs(List.of("PCMU")), 440);
        Caller b = rig.call(PartyOptions.DEFAULT.withCodecs(List.of("PCMA")).withSecurity(Security.SDES), 700);
        Caller c = rig.call(PartyOptions.DEFAULT.withSecurity(Security.DTLS), 1100);
        ToneMeter all = new ToneMeter();
        rig.bridge.listen(all);

        awaitOnly(a.ear(), 700, 1100);
        awaitOnly(b.ear(), 440, 1100);
        awaitOnly(c.ear(), 440, 700);
        awaitOnly(all, 440, 700, 1100);
        assertThat(Stream.of(a, b, c).map(caller -> caller.atBridge().streams().get(0)))
                .extracting(audio -> audio.codec() + " " + audio.security())
                .containsExactly("PCMU NONE", "PCMA SDES", "G722 DTLS");
    }

    @Test
    void muteSilencesOneWayAndHoldBoth() {
        Caller a = rig.call(PartyOptions.DEFAULT, 440);
        Caller b = rig.call(PartyOptions.DEFAULT, 700);
        awaitOnly(b.ear(), 440);

        a.atBridge().mute(true);
        awaitOnly(b.ear());
        awaitOnly(a.ear(), 700);

        a.atBridge().mute(false);
        b.atBridge().hold(true);
        b.atBridge().play(Tone.of(1100));
        awaitOnly(a.ear());
        awaitOnly(b.ear(), 1100);

        b.atBridge().hold(false);
        b.atBridge().play(null);
        awaitOnly(b.ear(), 440);
    }

    @ParameterizedTest
    @EnumSource(names = {"SDES", "SDES_OPTIONAL", "DTLS"})
    void staysProtectedThroughOffersFromEitherSide(Security security) {
        Caller a = rig.call(PartyOptions.DEFAULT.withSecurity(security), 440);
        a.atBridge().play(Tone.of(700));
        awaitOnly(a.ear(), 700);

        a.atBridge().accept(a.own().answer(a.atBridge().offer()));
        a.own().accept(a.atBridge().answer(a.own().offer()));
        a.atBridge().play(Tone.of(1100));

        await("the new tone", () -> a.ear().hears(1100));
        assertThat(a.own().streams()).hasSize(2).noneMatch(stream -> stream.security() == Security.NONE);
    }

    @Test
    void sendsNothingToACertificateThatTheSdpDoesNotName() throws SdpException {
        PartyOptions dtls = PartyOptions.DEFAULT.withSecurity(Security.DTLS).withLossTimeout(Duration.ofMillis(1500));
        Rig.Events events = new Rig.Events();
        Party impostor = rig.elsewhere(dtls, events);
        Party atBridge = rig.join();
        String offer = impostor.offer(Set.of("audio"))
                .toString()
                .replaceFirst("sha-256 .*", "sha-256 " + "00:".repeat(31) + "00");
        impostor.accept(atBridge.answer(SessionDescription.parse(offer)));

        events.await("lost audio");
        assertThat(atBridge.streams()).singleElement().matches(audio -> audio.sent() == 0 && audio.received() == 0);
    }

    @Test
    void passesEachKeyOnOnce() {
        Caller a = rig.call(PartyOptions.DEFAULT, 440);
        Caller b = rig.call(PartyOptions.DEFAULT, 700);

        "11#".chars().forEach(digit -> a.own().sendDtmf((char) digit));

        b.events().await("key #");
        assertThat(b.events().told).containsExactly("key 1", "key 1", "key #");
        assertThat(a.events().told).isEmpty();
    }

    @Test
    void rubbishAtEveryPortAndAFailingSinkHarmNoCall() throws IOException {
        Caller a = rig.call(PartyOptions.DEFAULT.withSecurity(Security.SDES), 440);
        Caller b = rig.call(PartyOptions.DEFAULT, 700);
        a.atBridge().listen(frame -> {
            throw new IllegalStateException("a full disk");
        });
        String dtls = "a=fingerprint:sha-1 " + "00:".repeat(19) + "00";
        List<Phone> phones = List.of(rig.phone(), rig.phone(), rig.phone(), rig.phone());
        Party noisy = rig.join();
        noisy.mute(true);
        phones.get(0).call(noisy, "audio %d RTP/AVP 9 101", "a=rtpmap:101 telephone-event/8000");
        phones.get(1).call(rig.join(), "video %d RTP/AVP 9", "a=rtpmap:9 H264/90000");
        phones.get(2).call(rig.join(), "audio %d UDP/TLS/RTP/SAVP 9", dtls);
        phones.get(3).call(rig.join(), "audio %d UDP/TLS/RTP/SAVPF 9", dtls, "a=ice-ufrag:abcd");

        Random random = new Random(112);
        byte[][] starts = {{0, 1}, {22, -2}, {-128, 9}, {-80, 9}, {-128, 101}, {-127, -56}, {-124, -50}};
        for (int i = 0; i < 4000; i++) {
            byte[] rubbish = new byte[2 + random.nextInt(i % 50 == 0 ? 5000 : 60)];
            random.nextBytes(rubbish);
            System.arraycopy(starts[i % starts.length], 0, rubbish, 0, 2);
            phones.get(i % phones.size()).send(rubbish);
        }

        awaitOnly(a.ear(), 700);
        awaitOnly(b.ear(), 440);
    }

    /** Waits until these tones have filled the meter, and the others have left it. */
    private static void awaitOnly(ToneMeter ear, Integer... tones) {
        List<Integer> wanted = List.of(tones);
        await(
                "only " + wanted,
                () -> TONES.stream()
                        .allMatch(tone -> wanted.contains(tone) ? ear.level(tone) > 6000 : ear.level(tone) < 300));
    }
}
