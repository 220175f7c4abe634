package org.beacon112.cli.call;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.beacon112.media.AudioSink;
import org.beacon112.media.recording.WavHeader;

/** Writes what the PSAP says to a WAV file, which is playable at every moment. */
final class WavRecorder implements AudioSink, AutoCloseable {
    private static final short[] END = new short[0];

    /** A minute. */
    private final BlockingQueue<short[]> frames = new ArrayBlockingQueue<>(3000);

    private final CompletableFuture<Boolean> written = new CompletableFuture<>();
    private final Path file;
    private final Consumer<String> failures;
    private final AtomicBoolean failed = new AtomicBoolean();

    /** @throws IllegalArgumentException if the file cannot be written. One that exists is replaced by the first sound. */
    WavRecorder(Path file, Consumer<String> failures) {
        this.file = file;
        this.failures = failures;
        Path directory = file.toAbsolutePath().getParent();
        if (directory == null || !Files.isDirectory(directory)) {
            throw new IllegalArgumentException("the directory of --record " + file + " does not exist");
        }
        if (Files.isDirectory(file) || !Files.isWritable(Files.exists(file) ? file : directory)) {
            throw new IllegalArgumentException("--record " + file + " is not a file that can be written");
        }
        Background.start("call-record", this::drain);
    }

    @Override
    public void write(short[] frame) {
        if (!frames.offer(frame.clone())) {
            fail("the disk is too slow");
        }
    }

    private void drain() throws InterruptedException {
        short[] frame = frames.take();
        try {
            if (frame.length > 0) {
                drain(frame);
            }
        } catch (IOException e) {
            fail(String.valueOf(e.getMessage()));
        } finally {
            written.complete(true);
        }
    }

    private void drain(short[] first) throws IOException, InterruptedException {
        try (FileChannel out = FileChannel.open(
                file, StandardOpenOption.CREATE, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING)) {
            long length = 0;
            for (short[] frame = first; frame.length > 0 && length < WavHeader.MOST_DATA; frame = frames.take()) {
                ByteBuffer bytes = ByteBuffer.allocate(2 * frame.length).order(ByteOrder.LITTLE_ENDIAN);
                bytes.asShortBuffer().put(frame);
                length += out.write(bytes, WavHeader.LENGTH + length);
                out.write(ByteBuffer.wrap(WavHeader.of(length)), 0);
            }
        }
    }

    private void fail(String cause) {
        if (!failed.getAndSet(true)) {
            failures.accept("The recording " + file + " is incomplete: " + cause + ".");
        }
    }

    @Override
    public void close() {
        if (frames.offer(END)) {
            written.completeOnTimeout(false, 5, TimeUnit.SECONDS).join();
        }
    }
}
