package org.beacon112.media;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.beacon112.media.audio.Tone;
import org.beacon112.media.rtp.RtpPacket;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VideoTest {
    private static final String[] FEEDBACK = {"a=rtcp-fb:* nack pli", "a=rtcp-fb:99 ccm fir"};
    private static final int PAYLOAD_FEEDBACK = 206;

    @RegisterExtension
    final Rig rig = new Rig();

    /** A party whose pictures end with its letter. */
    private final class Camera {
        private final Rig.Events events = new Rig.Events();
        private final Party party = rig.bridge.join(PartyOptions.DEFAULT, events);
        private final Phone phone = rig.phone();
        private final byte letter;
        private int timestamp;

        Camera(char letter, String... feedback) throws IOException {
            this.letter = (byte) letter;
            timestamp = letter * 10_000_000;
            phone.call(party, "video %d RTP/AVPF 99", "a=rtpmap:99 H264/90000", String.join("\n", feedback));
        }

        void key() throws IOException {
            phone.send(99, false, timestamp += 3000, new byte[] {24, 0, 2, 7, letter, 0, 2, 8, letter});
            phone.send(99, true, timestamp, new byte[] {5, -128, letter});
        }

        void delta() throws IOException {
            phone.send(99, true, timestamp += 3000, new byte[] {1, -128, letter});
        }

        /** Sends until a key frame is asked for, and gives the feedback's format. */
        int asked() throws IOException {
            delta();
            ByteBuffer request = phone.rtcp(PAYLOAD_FEEDBACK);
            int format = request.get(0) & 0x1f;
            assertThat(request.getInt(format == 4 ? 12 : 8)).isEqualTo(phone.ssrc);
            return format;
        }

        List<RtpPacket> seen(int count) throws IOException {
            List<RtpPacket> packets = new ArrayList<>();
            while (packets.size() < count) {
                packets.add(phone.rtp());
            }
            return packets;
        }
    }

    @Test
    void switchesAtAKeyFrameWithinOneUnbrokenStream() throws IOException {
        Camera viewer = new Camera('v');
        Camera a = new Camera('a', FEEDBACK);
        Camera b = new Camera('b', FEEDBACK);
        assertThat(a.asked()).as("PLI").isEqualTo(1);
        a.key();
        List<RtpPacket> seen = viewer.seen(3);

        rig.bridge.showVideo(b.party);
        b.asked();
        a.delta();
        seen.addAll(viewer.seen(1));
        b.key();
        seen.addAll(viewer.seen(3));
        a.delta();
        b.delta();
        seen.addAll(viewer.seen(1));

        assertThat(seen)
                .extracting(packet -> packet.payload()[0] + "" + (char) packet.payload()[packet.payloadLength() - 1])
                .containsExactly("7a", "8a", "5a", "1a", "7b", "8b", "5b", "1b");
        for (int i = 1; i < seen.size(); i++) {
            RtpPacket before = seen.get(i - 1);
            assertThat(seen.get(i).ssrc()).isEqualTo(before.ssrc());
            assertThat(seen.get(i).sequence()).isEqualTo(before.sequence() + 1);
            assertThat(seen.get(i).timestamp() - before.timestamp()).isBetween(before.marker() ? 1 : 0, 900_000);
        }
    }

    @Test
    void forwardsTheFirstKeyFrameUnasked() throws IOException {
        Camera viewer = new Camera('v');
        new Camera('s').key();

        assertThat(viewer.seen(3).get(2).payload()).containsExactly(5, -128, 's');
    }

    @Test
    void showsWhoSpeaks() throws IOException {
        Camera viewer = new Camera('v');
        Camera quiet = new Camera('q', FEEDBACK);
        quiet.asked();
        quiet.key();
        viewer.seen(3);

        Party speaker = rig.join();
        Phone camera = rig.phone();
        Party microphone = rig.elsewhere(PartyOptions.DEFAULT, PartyListener.NONE);
        MediaDescription audio = microphone.offer(Set.of("audio")).media().get(0);
        SessionDescription answer = speaker.answer(Rig.sdp(
                audio.toString(), "m=video 9 RTP/AVP 99\nc=IN IP4 phone.invalid\na=rtpmap:99 H264/90000\na=rtcp-mux"));
        microphone.accept(answer);
        microphone.play(Tone.of(440));
        camera.aimAt(answer.media().get(1).port());

        // The quiet one stays alive and joined first, so only speech can put the other on the screen.
        for (int frame = 0; ; frame++) {
            assertThat(frame).isLessThan(200_000);
            camera.send(99, true, frame, new byte[] {24, 0, 2, 7, 's', 0, 2, 8, 's', 0, 3, 5, -128, 's'});
            quiet.delta();
            if (viewer.phone.rtp().payload()[1] == 's') {
                break;
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void passesAViewersRequestToTheSender(boolean byInfo) throws IOException {
        Camera viewer = new Camera('v');
        Camera sender = new Camera('s', FEEDBACK);
        sender.asked();
        sender.key();
        int ssrc = viewer.seen(3).get(0).ssrc();

        if (byInfo) {
            viewer.party.fullFrameRequested();
        } else {
            viewer.phone.send(ByteBuffer.allocate(12)
                    .putInt(0x81ce0002)
                    .putInt(1)
                    .putInt(ssrc)
                    .array());
        }

        assertThat(sender.asked()).as("FIR").isEqualTo(4);
    }

    @Test
    void asksByInfoWhereRtcpCannotAndRecordsFromTheKeyFrame() throws IOException {
        Camera sender = new Camera('s');
        List<String> frames = new CopyOnWriteArrayList<>();
        sender.party.watch((data, ticks, key) -> frames.add(HexFormat.of().formatHex(data) + " " + ticks + " " + key));
        sender.delta();
        sender.events.await("INFO");

        sender.key();
        sender.delta();

        Rig.await("two frames", () -> frames.size() == 2);
        assertThat(frames)
                .containsExactly("00000001077300000001087300000001058073 0 true", "00000001018073 3000 false");
    }
}
