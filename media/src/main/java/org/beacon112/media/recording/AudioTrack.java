package org.beacon112.media.recording;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.beacon112.media.AudioSink;
import org.beacon112.media.AudioSource;

/** The conference's sound as one WAV file, whose header is right after every write. What is lost becomes silence. */
final class AudioTrack implements AudioSink {
    private static final String FILE = "audio.wav";

    /** Half a second, which is also the most that a killed node loses while the disk keeps up. */
    private static final int BLOCK = 25 * 2 * AudioSource.FRAME;

    private final Folder folder;
    private final TrackFile file;
    private final int[] aside = new int[AudioSource.FRAME];
    private final ByteBuffer block = ByteBuffer.allocate(BLOCK).order(ByteOrder.LITTLE_ENDIAN);
    private long position;
    private boolean begun;

    AudioTrack(Folder folder) {
        this.folder = folder;
        file = folder.file(FILE);
    }

    /** Adds to the next frame what the mix lacks: the voice of a party on hold. */
    void addAside(short[] frame) {
        for (int i = 0; i < aside.length; i++) {
            aside[i] += frame[i];
        }
    }

    @Override
    public void write(short[] frame) {
        if (!begun) {
            begun = true;
            folder.note(new JsonLine("audio", folder.elapsedMs()).with("file", FILE));
        }
        for (int i = 0; i < aside.length; i++) {
            block.putShort((short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, frame[i] + aside[i])));
            aside[i] = 0;
        }
        if (!block.hasRemaining()) {
            flush();
        }
    }

    void flush() {
        byte[] samples = Arrays.copyOf(block.array(), block.position());
        long at = position;
        position += samples.length;
        block.clear();
        if (samples.length > 0 && position <= WavHeader.MOST_DATA) {
            Disk.Work work = () -> {
                file.write(WavHeader.LENGTH + at, samples);
                file.write(0, WavHeader.of(at + samples.length));
            };
            folder.write(Disk.Priority.AUDIO, samples.length, work, () -> {});
        }
    }
}
