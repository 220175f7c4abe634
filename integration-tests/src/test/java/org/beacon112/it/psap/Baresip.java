package org.beacon112.it.psap;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.beacon112.it.harness.Checkout;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.Sip;

/** baresip as a caller who plays a tone, and keeps what it decodes. */
final class Baresip implements AutoCloseable {
    private static final int SECONDS = 60;
    private static final int RATE = 16_000;

    final String user = "baresip" + Sip.token();

    private final Path directory = Checkout.scratch(user);
    private final Command command;

    /** @param account parameters, such as codecs and encryption */
    Baresip(Instance node, int hertz, String account) throws IOException {
        Files.write(directory.resolve("tone.wav"), wav(hertz));
        Files.writeString(directory.resolve("accounts"), "<sip:" + user + "@127.0.0.1>;regint=0;" + account + "\n");
        Files.writeString(directory.resolve("config"), """
                sip_listen 127.0.0.1:0
                net_interface 127.0.0.1
                audio_source aufile,tone.wav
                audio_player aubridge,nowhere
                audio_alert aubridge,nowhere
                ausrc_srate 16000
                ausrc_channels 1
                snd_path .
                module_path /usr/lib/baresip/modules
                module g711.so
                module g722.so
                module aufile.so
                module aubridge.so
                module sndfile.so
                module srtp.so
                module dtls_srtp.so
                module_app account.so
                module_app menu.so
                """);
        String dial = "/dial sip:112@127.0.0.1:" + node.port(Instance.BORDER);
        command = Command.start(List.of("baresip", "-4", "-f", ".", "-t", "" + SECONDS, "-e", dial), directory);
    }

    /** The tones in the last half second that it has decoded. */
    List<Integer> tones() throws IOException {
        try (Stream<Path> files = Files.list(directory)) {
            Optional<Path> dump =
                    files.filter(file -> file.toString().endsWith("-dec.wav")).findFirst();
            assertThat(dump).as(command.output()).isPresent();
            ByteBuffer wav = ByteBuffer.wrap(Files.readAllBytes(dump.get())).order(ByteOrder.LITTLE_ENDIAN);
            assertThat(wav.limit()).isGreaterThan(2 * RATE);
            int rate = wav.getInt(24);
            short[] samples = new short[rate / 2];
            wav.position(wav.limit() - rate & ~1).asShortBuffer().get(samples);
            return Tones.in(samples, rate);
        }
    }

    String output() {
        return command.output();
    }

    @Override
    public void close() {
        command.kill();
    }

    private static byte[] wav(int hertz) {
        int bytes = 2 * RATE * SECONDS;
        ByteBuffer wav = ByteBuffer.allocate(44 + bytes).order(ByteOrder.LITTLE_ENDIAN);
        wav.put("RIFF".getBytes(US_ASCII)).putInt(36 + bytes).put("WAVEfmt ".getBytes(US_ASCII));
        wav.putInt(16).putShort((short) 1).putShort((short) 1).putInt(RATE).putInt(2 * RATE);
        wav.putShort((short) 2)
                .putShort((short) 16)
                .put("data".getBytes(US_ASCII))
                .putInt(bytes);
        IntStream.range(0, RATE * SECONDS).forEach(i -> wav.putShort(Tones.sample(hertz, i, RATE)));
        return wav.array();
    }
}
