package org.beacon112.media.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioSystem;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.beacon112.media.AudioSource;
import org.beacon112.media.text.TextEvent;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TracksTest {
    /** Baseline, 1920 by 1088 cropped to 1080. */
    private static final byte[] SPS = HexFormat.of().parseHex("6742c028da01e0089f95");

    @TempDir
    Path root;

    private final List<String> losses = new CopyOnWriteArrayList<>();
    private final AtomicLong nanos = new AtomicLong();
    private Disk disk;

    private Folder folder(long queueBytes, long reserve) {
        disk = new Disk(root, queueBytes, reserve, Thread::new, losses::add);
        return new Folder(disk, "call", nanos::get);
    }

    @AfterEach
    void close() {
        if (disk != null) {
            disk.close();
        }
    }

    private byte[] written(String name) throws IOException {
        CompletableFuture<Boolean> done = new CompletableFuture<>();
        disk.always(() -> done.complete(true), () -> {});
        done.join();
        Path file = root.resolve("call").resolve(name);
        return Files.exists(file) ? Files.readAllBytes(file) : new byte[0];
    }

    private static void speak(AudioTrack track, int level, int frames) {
        short[] frame = new short[AudioSource.FRAME];
        Arrays.fill(frame, (short) level);
        IntStream.range(0, frames).forEach(i -> track.write(frame));
    }

    private static byte[] keyFrame() {
        return Mp4.join(Mp4.ints(1), SPS, Mp4.ints(1), new byte[] {0x68, 1, 0, 0, 1, 0x65, 5});
    }

    @Test
    void soundThatWasNeverClosedIsAWholeWavFile() throws Exception {
        speak(new AudioTrack(folder(Disk.QUEUE_BYTES, 0)), 1000, 60);
        try (var sound = AudioSystem.getAudioInputStream(new ByteArrayInputStream(written("audio.wav")))) {
            assertThat(sound.getFormat().getSampleRate()).isEqualTo(16_000);
            assertThat(sound.getFrameLength()).isEqualTo(16_000);
            assertThat(sound.readAllBytes()).hasSize(32_000).endsWith(0xe8, 0x03);
        }
    }

    @Test
    void aStalledDiskCostsSoundButNeitherTimeNorText() throws Exception {
        Folder folder = folder(40_000, 0);
        AudioTrack audio = new AudioTrack(folder);
        CompletableFuture<Boolean> stall = new CompletableFuture<>();
        disk.always(stall::join, () -> {});
        speak(audio, 1, 250);
        new TextTrack(folder).accept(new TextEvent.Line("p1", "Help", TextEvent.Medium.MSRP));
        assertThat(disk.queuedBytes()).isLessThanOrEqualTo(40_000);
        stall.complete(true);
        assertThat(written("text.jsonl")).asString(UTF_8).contains("Help");
        speak(audio, 2, 25);

        ShortBuffer samples = ByteBuffer.wrap(written("audio.wav"))
                .position(44)
                .slice()
                .order(ByteOrder.LITTLE_ENDIAN)
                .asShortBuffer();
        assertThat(List.of(samples.get(0), samples.get(40_000), samples.get(80_000)))
                .containsExactly((short) 1, (short) 0, (short) 2);
        assertThat(written("index.jsonl")).asString(UTF_8).containsOnlyOnce("\"loss\"");
        assertThat(losses).containsOnly("the disk is too slow");
    }

    @Test
    void leavesTheReserveOfADiskFree() throws Exception {
        speak(new AudioTrack(folder(Disk.QUEUE_BYTES, Long.MAX_VALUE)), 1, 25);
        assertThat(written("audio.wav")).isEmpty();
        assertThat(losses).containsExactly("the disk is nearly full");
    }

    @Test
    void aDirectoryThatCannotBeMadeThrowsNothingAtTheCall() throws Exception {
        Files.writeString(root.resolve("call"), "in the way");
        Folder folder = folder(Disk.QUEUE_BYTES, 0);
        speak(new AudioTrack(folder), 1, 50);
        folder.close();
        assertThat(written("audio.wav")).isEmpty();
        assertThat(losses).isNotEmpty().allMatch(cause -> cause.contains("call"));
    }

    @Test
    void keepsKeystrokesAsDifferences() throws Exception {
        TextTrack track = new TextTrack(folder(Disk.QUEUE_BYTES, 0));
        track.accept(new TextEvent.Typing("p1", "a😀"));
        nanos.set(5_000_000);
        track.accept(new TextEvent.Typing("p1", "a😁\""));
        assertThat(new String(written("text.jsonl"), UTF_8).lines())
                .endsWith("{\"event\":\"typing\",\"at\":5,\"keep\":1,\"text\":\"😁\\u0022\",\"party\":\"p1\"}");
    }

    @Test
    void videoIsWholeFragmentsFromAKeyFrameOnAndAsksAnewAfterALoss() throws Exception {
        AtomicInteger asked = new AtomicInteger();
        VideoTrack track = new VideoTrack(folder(100_000, 0), "video.mp4", "p1", asked::incrementAndGet);
        byte[] delta = {0, 0, 1, 0x41, 7};
        byte[] huge = Arrays.copyOf(delta, 60_000);
        huge[huge.length - 1] = 9;
        for (int frame = 0; frame < 50; frame++) {
            nanos.set(frame * 100_000_000L);
            track.frame(frame == 1 ? keyFrame() : frame == 25 ? huge : delta, frame * 9000L, frame == 1);
        }
        ByteBuffer file = ByteBuffer.wrap(written("video.mp4"));
        List<String> boxes = new ArrayList<>();
        for (int at = 0; at < file.limit(); at += file.getInt(at)) {
            boxes.add(new String(file.array(), at + 4, 4, US_ASCII));
        }
        assertThat(boxes).containsExactly("ftyp", "moov", "moof", "mdat", "moof", "mdat");
        assertThat(file.getInt(new String(file.array(), ISO_8859_1).indexOf("mehd") + 8))
                .as("milliseconds")
                .isEqualTo(2000);
        assertThat(asked).hasValue(1);
    }

    @Test
    void readsThePicturesSize() {
        assertThat(Sps.read(SPS)).contains(new Sps(1920, 1080));
    }

    @Property(seed = "264", tries = 500)
    void anyParameterSetIsPlausibleOrRefused(@ForAll byte[] unit) {
        assertThat(Sps.read(unit).stream()).allMatch(sps -> sps.width() > 0 && sps.height() > 0 && unit.length > 4);
    }
}
