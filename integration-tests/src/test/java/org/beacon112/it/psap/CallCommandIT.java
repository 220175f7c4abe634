package org.beacon112.it.psap;

import static org.assertj.core.api.Assertions.assertThat;

import jakarta.json.JsonObject;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.beacon112.it.harness.Command;
import org.beacon112.it.harness.Eventually;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

/** {@code ./beacon call} against the demo. */
@ExtendWith(ArquillianExtension.class)
class CallCommandIT extends BridgeScenario {
    @TempDir
    Path files;

    private Command call(Object... options) throws IOException {
        Stream<Object> always = Stream.of("call", "--port-offset", node.offset(), "--lat", "47.377", "--lon", "8.54");
        return kept(Command.beacon(Stream.concat(always, Stream.of(options)).toArray()));
    }

    private static void shows(Command command, String text) {
        Eventually.holds(() -> assertThat(command.output()).contains(text));
    }

    private CallDesk answer(Command command) {
        shows(command, "Ringing");
        String callId = command.output().replaceFirst("(?s).*Call Identifier: (\\S+).*", "$1");
        CallDesk desk = kept(CallDesk.of(zurich, callId));
        desk.post("answer", "").object();
        return desk;
    }

    /** Half a minute in stereo at 44.1 kHz, as the JDK writes it. */
    private Path tone(int hertz) throws IOException {
        int frames = 30 * 44_100;
        ByteBuffer sound = ByteBuffer.allocate(4 * frames);
        IntStream.range(0, 2 * frames).forEach(i -> sound.putShort(Tones.sample(hertz, i / 2, 44_100)));
        AudioFormat format = new AudioFormat(44_100, 16, 2, true, true);
        Path file = files.resolve("tone.wav");
        AudioSystem.write(
                new AudioInputStream(new ByteArrayInputStream(sound.array()), format, frames),
                AudioFileFormat.Type.WAVE,
                file.toFile());
        return file;
    }

    /** The tones in a WAV file's last half second, as the JDK reads it. */
    static List<Integer> lastTones(byte[] file) throws Exception {
        assertThat(file.length).isGreaterThan(20_000);
        try (AudioInputStream wav = AudioSystem.getAudioInputStream(new ByteArrayInputStream(file))) {
            int rate = (int) wav.getFormat().getSampleRate();
            ShortBuffer all = ByteBuffer.wrap(wav.readAllBytes())
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asShortBuffer();
            short[] last = new short[rate / 2];
            all.get(all.limit() - last.length, last);
            return Tones.in(last, rate);
        }
    }

    @Test
    void playsRecordsAndWritesOverSrtpAndHangsUpWhenStopped() throws Exception {
        Path heard = files.resolve("heard.wav");
        Command command = call("--srtp", "--play", tone(700), "--record", heard);
        command.type("Firr\be in Zürich");
        CallDesk desk = answer(command);
        Eventually.holds(() -> assertThat(desk.lines()).containsExactly("in: Fire in Zürich"));
        assertThat(desk.party("caller").getJsonArray("media").getValuesAs(JsonObject.class))
                .hasSize(2)
                .allMatch(stream -> stream.getBoolean("secure"));
        desk.post("call/text", "{'line': 'Which fl'}");
        shows(command, "PSAP: Which fl");
        desk.post("messages", "{'text': 'Which floor?'}").object();
        shows(command, "PSAP: Which floor?\n");

        add(desk, 1100).terminal.awaitTones(700);
        Eventually.holds(() -> assertThat(lastTones(Files.readAllBytes(heard))).containsExactly(1100));
        desk.post("call/media", "{'remove': ['text']}").object();
        shows(command, "Media: audio (G722, encrypted).");

        assertThat(command.stop().output()).contains("You have ended the call.");
        Eventually.holds(
                () -> assertThat(desk.conversation().getString("closedBy", "")).isEqualTo("caller"));
    }

    @Test
    void aPipeIsSentWholeAndThenTheCallEnds() throws Exception {
        Command command = call("--wait", "0", "--duration", "20", "--text", "Help");
        command.type("Main Street 5, third floor, left door");
        command.endInput();
        CallDesk desk = answer(command);
        assertThat(command.await().status()).as(command.output()).isZero();
        Eventually.holds(() ->
                assertThat(desk.lines()).containsExactly("in: Help", "in: Main Street 5, third floor, left door"));
    }

    @Test
    void aTestCallShowsThePsapsTextAndTheMediaThatCameBack() throws Exception {
        Command.Result result = call("--test", "--ring", "20").await();
        assertThat(result.output())
                .contains("Zurich", "PSAP: urn:service:sos.test", "back 3 audio packets", "back 3 text packets");
        assertThat(result.status()).isZero();
    }

    @Test
    void aWrongFileIsNamedBeforeAnyoneIsCalled() throws Exception {
        Path song = Files.writeString(files.resolve("song.wav"), "ID3 and the rest of an MP3");
        assertThat(call("--play", song).await())
                .isEqualTo(new Command.Result(
                        2, "Cannot place the call: --play " + song + " is not a WAV file; convert it to one.\n"));
    }
}
