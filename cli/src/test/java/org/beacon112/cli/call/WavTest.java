package org.beacon112.cli.call;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.util.Arrays;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Size;
import org.beacon112.media.AudioSource;
import org.beacon112.media.audio.G711;
import org.beacon112.media.audio.ToneMeter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WavTest {
    /** Half a second of a tone at half of full scale, with a chunk of odd length before the format. */
    static byte[] wav(int encoding, int bits, int channels, int rate, boolean extensible, int hertz) {
        int block = channels * bits / 8;
        int data = rate / 2 * block;
        ByteBuffer wav = ByteBuffer.allocate(data + (extensible ? 80 : 56)).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF".getBytes(US_ASCII)).putInt(wav.capacity() - 8).put("WAVEJUNK".getBytes(US_ASCII));
        wav.putInt(3).putInt(0).put("fmt ".getBytes(US_ASCII)).putInt(extensible ? 40 : 16);
        wav.putShort((short) (extensible ? 0xfffe : encoding))
                .putShort((short) channels)
                .putInt(rate);
        wav.putInt(rate * block).putShort((short) block).putShort((short) bits);
        if (extensible) {
            wav.putShort((short) 22)
                    .putShort((short) bits)
                    .putInt(0)
                    .putInt(encoding)
                    .put(new byte[12]);
        }
        wav.put("data".getBytes(US_ASCII)).putInt(data);
        for (int i = 0; wav.hasRemaining(); i++) {
            int frame = i / channels;
            put(wav, encoding, bits, 0.5 * Math.sin(2 * Math.PI * hertz * frame / rate));
        }
        return wav.array();
    }

    private static void put(ByteBuffer wav, int encoding, int bits, double value) {
        if (encoding == 3 && bits == 32) {
            wav.putFloat((float) value);
        } else if (encoding == 3) {
            wav.putDouble(value);
        } else if (encoding == 6 || encoding == 7) {
            wav.put((encoding == 6 ? G711.A_LAW : G711.MU_LAW).encode((short) (value * 32_767)));
        } else {
            long whole = Math.round(value * (1L << (bits - 1))) + (bits == 8 ? 128 : 0);
            IntStream.range(0, bits / 8).forEach(place -> wav.put((byte) (whole >> (8 * place))));
        }
    }

    static short[] samples(byte[] file) throws IOException {
        ShortBuffer all = ShortBuffer.allocate(1 << 18);
        try (WavReader wav = new WavReader(new ByteArrayInputStream(file))) {
            Resampler sound = new Resampler(wav);
            for (short[] frame = new short[AudioSource.FRAME]; sound.read(frame); ) {
                all.put(frame);
            }
        }
        return Arrays.copyOf(all.array(), all.position());
    }

    @ParameterizedTest
    @CsvSource({
        "1, 8, 1, 8000, false",
        "1, 16, 1, 11025, false",
        "1, 16, 1, 16000, false",
        "1, 16, 2, 44100, false",
        "1, 24, 6, 48000, true",
        "1, 32, 2, 96000, true",
        "3, 32, 2, 48000, false",
        "3, 64, 1, 22050, true",
        "6, 8, 1, 8000, false",
        "7, 8, 2, 8000, false"
    })
    void everyCommonFormatKeepsItsPitchLevelAndLength(
            int encoding, int bits, int channels, int rate, boolean extensible) throws IOException {
        short[] samples = samples(wav(encoding, bits, channels, rate, extensible, 1000));
        assertThat(samples).hasSize(8000);
        assertThat(ToneMeter.level(samples, AudioSource.RATE, 1000)).isBetween(16_000.0, 16_700.0);
    }

    @Test
    void whatIsTooHighDoesNotComeBackAsAnotherTone() throws IOException {
        assertThat(ToneMeter.level(samples(wav(1, 16, 1, 48_000, false, 15_000)), AudioSource.RATE, 1000))
                .isLessThan(50);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, -1, Integer.MAX_VALUE})
    void aLengthThatARecorderNeverFilledInMeansAll(int length) throws IOException {
        byte[] file = wav(1, 16, 1, 8000, false, 1000);
        ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).putInt(52, length);
        assertThat(samples(file)).hasSize(8000);
    }

    @Test
    void saysWhyAFileCannotBePlayed() {
        assertThatThrownBy(() -> samples(new byte[0])).hasMessage("is empty");
        assertThatThrownBy(() -> samples("ID3 and the rest of an MP3".getBytes(US_ASCII)))
                .hasMessageContaining("not a WAV file");
        assertThatThrownBy(() -> samples(wav(17, 8, 1, 8000, false, 1))).hasMessageContaining("save it as PCM");
        assertThatThrownBy(() -> samples(Arrays.copyOf(wav(1, 8, 1, 8000, false, 1), 40)))
                .hasMessageContaining("ends before");
    }

    @Property(seed = "1", tries = 200)
    void aDamagedHeaderIsPlayedOrExplained(@ForAll @Size(4) byte[] damage) {
        byte[] file = Arrays.copyOf(wav(1, 16, 2, 8000, false, 1000), 256);
        file[Math.floorMod(damage[0], 56)] = damage[1];
        file[Math.floorMod(damage[2], 56)] = damage[3];
        try {
            assertThat(samples(file).length).isLessThan(4000);
        } catch (IOException e) {
            assertThat(e).hasMessageMatching("(is|has|ends) .*");
        }
    }
}
