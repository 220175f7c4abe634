package org.beacon112.cli.call;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.beacon112.media.AudioSource;

/** Plays a WAV file of any length: a thread of its own reads a second ahead, so the media loop never waits for the disk. */
final class WavPlayer implements AudioSource {
    private static final short[] END = new short[0];

    private final BlockingQueue<short[]> frames = new ArrayBlockingQueue<>(50);
    private final CompletableFuture<Boolean> played = new CompletableFuture<>();

    /** @throws IllegalArgumentException if the file cannot be played */
    WavPlayer(Path file, Consumer<String> warnings) {
        WavReader wav = open(file);
        Background.start("call-play", () -> {
            try (wav) {
                Resampler sound = new Resampler(wav);
                for (short[] frame = new short[FRAME]; sound.read(frame); frame = new short[FRAME]) {
                    frames.put(frame);
                }
            } catch (IOException e) {
                warnings.accept("The rest of " + file + " cannot be read: " + e.getMessage() + ".");
            }
            frames.put(END);
        });
    }

    private static WavReader open(Path file) {
        if (!Files.isReadable(file) || Files.isDirectory(file)) {
            throw new IllegalArgumentException(
                    "--play " + file + (Files.exists(file) ? " cannot be read" : " does not exist"));
        }
        try {
            return new WavReader(Files.newInputStream(file));
        } catch (IOException e) {
            throw new IllegalArgumentException("--play " + file + " " + e.getMessage(), e);
        }
    }

    CompletableFuture<Boolean> played() {
        return played;
    }

    @Override
    public boolean read(short[] frame) {
        short[] next = frames.poll();
        if (next == null) {
            Arrays.fill(frame, (short) 0);
        } else if (next.length == 0) {
            played.complete(true);
        } else {
            System.arraycopy(next, 0, frame, 0, FRAME);
        }
        return !played.isDone();
    }
}
