package org.beacon112.media.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.beacon112.media.AudioSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodecTest {
    @ParameterizedTest
    @CsvSource({"MU_LAW,ULAW", "A_LAW,ALAW"})
    void g711DecodesAsTheJdkDoesAndEncodesToTheNearestLevels(G711 law, String encoding) throws IOException {
        byte[] codes = new byte[256];
        IntStream.range(0, 256).forEach(code -> codes[code] = (byte) code);
        AudioFormat coded = new AudioFormat(new AudioFormat.Encoding(encoding), 8000, 8, 1, 1, 8000, true);
        ByteBuffer expected = ByteBuffer.wrap(AudioSystem.getAudioInputStream(
                        new AudioFormat(8000, 16, 1, true, true),
                        new AudioInputStream(new ByteArrayInputStream(codes), coded, codes.length))
                .readAllBytes());

        for (byte code : codes) {
            assertThat(law.decode(code)).isEqualTo(expected.getShort());
        }
        assertThat(IntStream.rangeClosed(Short.MIN_VALUE, Short.MAX_VALUE)
                        .filter(x -> Math.abs(law.decode(law.encode((short) x)) - x) > 8 + Math.abs(x) / 30))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"PCMU,300", "PCMU,3200", "PCMA,1000", "G722,300", "G722,3200", "G722,6500"})
    void keepsAToneAtItsFrequencyAndLevel(Codec codec, int hertz) {
        ToneMeter meter = through(codec, hertz);

        assertThat(meter.frequency()).isEqualTo(hertz);
        assertThat(meter.level(hertz)).isCloseTo(8000, within(400.0));
        assertThat(meter.level(8000 - hertz)).as("its image").isLessThan(100);
    }

    @Test
    void g711DoesNotFoldAWidebandToneDown() {
        assertThat(through(Codec.PCMA, 6000).level(2000)).isLessThan(50);
    }

    private static ToneMeter through(Codec codec, int hertz) {
        Coder coder = codec.newCoder();
        Tone tone = Tone.of(hertz);
        ToneMeter meter = new ToneMeter();
        short[] frame = new short[AudioSource.FRAME];
        byte[] octets = new byte[Coder.OCTETS];
        for (int i = 0; i < 40; i++) {
            tone.read(frame);
            coder.encode(frame, octets);
            coder.decode(octets, frame);
            meter.write(frame);
        }
        return meter;
    }
}
