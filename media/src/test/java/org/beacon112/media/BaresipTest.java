package org.beacon112.media;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.beacon112.media.audio.Tone;
import org.beacon112.media.audio.ToneMeter;
import org.beacon112.protocol.sdp.SdpException;
import org.beacon112.protocol.sdp.SessionDescription;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Codecs, SRTP, DTLS and ICE against those of baresip, which brings spandsp's G.722 and OpenSSL. */
class BaresipTest {
    private static final Path MODULES = Path.of("/usr/lib/baresip/modules");
    private static final int WAV_HEADER = 44;

    @RegisterExtension
    final Rig rig = new Rig();

    @TempDir
    Path home;

    @ParameterizedTest
    @CsvSource({
        "PCMU, 8000, 700, '', NONE",
        "G722, 16000, 5000, ;mediaenc=srtp-mand, SDES",
        "G722, 16000, 700, ;mediaenc=dtls_srtp, DTLS",
        "PCMA, 8000, 700, ;mediaenc=dtls_srtp;medianat=ice, WEBRTC"
    })
    void aToneArrivesEachWay(String codec, int rate, int hertz, String account, Security security) throws Exception {
        assumeTrue(Files.isDirectory(MODULES), "baresip is not installed");
        configure(codec, rate, hertz, account);
        Party party = rig.join();
        ToneMeter ear = new ToneMeter();
        party.listen(ear);
        party.play(Tone.of(hertz + 400));

        try (DatagramSocket sip = new DatagramSocket(0, Rig.LOOPBACK)) {
            Process baresip = new ProcessBuilder(
                            "baresip", "-f", home.toString(), "-e", "/dial sip:112@127.0.0.1:" + sip.getLocalPort())
                    .redirectErrorStream(true)
                    .redirectOutput(
                            Path.of("target", "baresip-" + security + ".log").toFile())
                    .start();
            try {
                answer(sip, party);
                Rig.await("baresip's tone", () -> ear.level(hertz) > 6000);
                Rig.await("our tone", () -> ToneMeter.level(recorded(rate), rate, hertz + 400) > 6000);
                assertThat(ear.frequency()).isEqualTo(hertz);
                assertThat(ToneMeter.frequency(recorded(rate), rate)).isEqualTo(hertz + 400);
            } finally {
                baresip.destroyForcibly().waitFor();
            }
        }
        assertThat(party.streams()).singleElement().matches(s -> s.codec().equals(codec) && s.security() == security);
    }

    private void configure(String codec, int rate, int hertz, String account) throws IOException {
        ByteBuffer tone = ByteBuffer.allocate(2 * 20 * rate);
        for (int i = 0; tone.hasRemaining(); i++) {
            tone.putShort((short) (8000 * Math.sin(2 * Math.PI * hertz * i / rate)));
        }
        AudioSystem.write(
                new AudioInputStream(
                        new ByteArrayInputStream(tone.array()), new AudioFormat(rate, 16, 1, true, true), 20L * rate),
                AudioFileFormat.Type.WAVE,
                home.resolve("tone.wav").toFile());
        Files.writeString(
                home.resolve("accounts"),
                "<sip:caller@127.0.0.1>;regint=0;audio_codecs=" + codec + "/" + rate + account + "\n");
        Files.writeString(
                home.resolve("config"), """
                sip_listen 127.0.0.1:0
                net_interface 127.0.0.1
                audio_source aufile,HOME/tone.wav
                audio_player aubridge,nowhere
                snd_path HOME
                module_path MODULES
                module g711.so
                module g722.so
                module aufile.so
                module aubridge.so
                module sndfile.so
                module srtp.so
                module dtls_srtp.so
                module ice.so
                module_tmp account.so
                module_app menu.so
                """.replace("HOME", home.toString()).replace("MODULES", MODULES.toString()));
    }

    /** As much SIP as it takes to get the media going. */
    private static void answer(DatagramSocket sip, Party party) throws IOException, SdpException {
        DatagramPacket packet = new DatagramPacket(new byte[8192], 8192);
        sip.setSoTimeout(10_000);
        sip.receive(packet);
        String[] invite = new String(packet.getData(), 0, packet.getLength(), UTF_8).split("\r\n\r\n", 2);
        String answer = party.answer(SessionDescription.parse(invite[1])).toString();
        String copied = invite[0]
                .lines()
                .filter(line -> line.matches("(Via|From|To|Call-ID|CSeq):.*"))
                .map(line -> line + (line.startsWith("To:") ? ";tag=1\r\n" : "\r\n"))
                .collect(Collectors.joining());
        packet.setData(("SIP/2.0 200 OK\r\n" + copied + "Contact: <sip:127.0.0.1:" + sip.getLocalPort() + ">\r\n"
                        + "Content-Type: application/sdp\r\nContent-Length: " + answer.length() + "\r\n\r\n" + answer)
                .getBytes(UTF_8));
        sip.send(packet);
    }

    /** The last half second that baresip has decoded. */
    private short[] recorded(int rate) {
        short[] samples = new short[rate / 2];
        try (Stream<Path> files = Files.list(home)) {
            for (Path file :
                    files.filter(f -> f.toString().endsWith("-dec.wav")).toList()) {
                byte[] wav = Files.readAllBytes(file);
                if (wav.length >= WAV_HEADER + rate) {
                    ByteBuffer.wrap(wav, (wav.length & ~1) - rate, rate)
                            .order(ByteOrder.LITTLE_ENDIAN)
                            .asShortBuffer()
                            .get(samples);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return samples;
    }
}
