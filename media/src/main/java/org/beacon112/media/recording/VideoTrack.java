package org.beacon112.media.recording;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.beacon112.media.VideoSink;
import org.jspecify.annotations.Nullable;

/** One party's H.264 as it came, in an MP4 file that grows by a fragment each second. */
final class VideoTrack implements VideoSink {
    private static final int SPS = 7;
    private static final int PPS = 8;
    private static final int LONGEST_PARAMETER_SET = 1024;
    private static final long FRAGMENT = Mp4.TIMESCALE;
    private static final long LAST_FRAME = Mp4.TIMESCALE / 30;
    private static final int FULL_FRAGMENT_BYTES = 1 << 20;

    private final Folder folder;
    private final String name;
    private final String party;
    private final Runnable keyFrameWanted;
    private final TrackFile file;
    private final List<Mp4.Sample> samples = new ArrayList<>();
    private final AtomicBoolean broken = new AtomicBoolean();
    private @Nullable LongFunction<byte[]> header;
    private long beganMs;
    private long shift;
    private long lastTime = -1;
    private int bytes;
    private int fragments;
    private boolean awaitsKey = true;

    VideoTrack(Folder folder, String name, String party, Runnable keyFrameWanted) {
        this.folder = folder;
        this.name = name;
        this.party = party;
        this.keyFrameWanted = keyFrameWanted;
        file = folder.file(name);
    }

    @Override
    public void frame(byte[] annexB, long ticks, boolean key) {
        if (broken.getAndSet(false)) {
            samples.clear();
            awaitsKey = true;
            keyFrameWanted.run();
        }
        List<byte[]> units = units(annexB);
        if (units.isEmpty() || (awaitsKey && !key) || (header == null && !begin(units))) {
            return;
        }
        awaitsKey = false;
        long time = time(ticks);
        if (!samples.isEmpty() && (key || time - samples.get(0).time() >= FRAGMENT || bytes >= FULL_FRAGMENT_BYTES)) {
            flush(time);
        }
        // The parameter sets stay in the samples too, since a sender changes its picture's size as it pleases.
        byte[] sample = Mp4.join(units.stream()
                .flatMap(unit -> Stream.of(Mp4.ints(unit.length), unit))
                .toArray(byte[][]::new));
        samples.add(new Mp4.Sample(sample, key, time));
        bytes += sample.length;
    }

    /** Writes the last frames of a stream that has paused or ended. */
    void settle(boolean ended) {
        if (!samples.isEmpty() && (ended || clock() - lastTime >= FRAGMENT)) {
            lastTime += LAST_FRAME;
            flush(lastTime);
        }
    }

    private boolean begin(List<byte[]> units) {
        byte[] sps = parameterSet(units, SPS);
        byte[] pps = parameterSet(units, PPS);
        Sps size = Sps.read(sps).orElse(null);
        if (size == null || pps.length == 0) {
            return false;
        }
        header = ticks -> Mp4.header(size, sps, pps, ticks);
        beganMs = folder.elapsedMs();
        folder.note(new JsonLine("video", beganMs).with("file", name).with("party", party));
        return true;
    }

    /** The sender's clock, which is even; but ours where the two part by a second, so that sound and picture keep together. */
    private long time(long ticks) {
        if (lastTime < 0 || Math.abs(ticks + shift - clock()) > Mp4.TIMESCALE) {
            shift = clock() - ticks;
        }
        lastTime = Math.max(lastTime + 1, ticks + shift);
        return lastTime;
    }

    private long clock() {
        return (folder.elapsedMs() - beganMs) * (Mp4.TIMESCALE / 1000);
    }

    private void flush(long end) {
        List<Mp4.Sample> run = List.copyOf(samples);
        LongFunction<byte[]> start = requireNonNull(header);
        int number = ++fragments;
        Disk.Work work = () -> {
            if (file.isEmpty()) {
                file.append(start.apply(0));
            }
            file.append(Mp4.fragment(number, run, end));
            file.write(0, start.apply(end));
        };
        folder.write(Disk.Priority.VIDEO, bytes, work, () -> broken.set(true));
        samples.clear();
        bytes = 0;
    }

    private static byte[] parameterSet(List<byte[]> units, int type) {
        return units.stream()
                .filter(unit -> (unit[0] & 0x1f) == type && unit.length <= LONGEST_PARAMETER_SET)
                .findFirst()
                .orElse(new byte[0]);
    }

    /** The NAL units between the start codes (H.264, annex B). */
    private static List<byte[]> units(byte[] annexB) {
        List<byte[]> units = new ArrayList<>();
        int start = -1;
        for (int i = 0; i <= annexB.length; i++) {
            if (i == annexB.length
                    || (i + 2 < annexB.length && annexB[i + 2] == 1 && annexB[i + 1] == 0 && annexB[i] == 0)) {
                int end = i;
                while (end > Math.max(start, 0) && annexB[end - 1] == 0) {
                    end--;
                }
                if (start >= 0 && end > start) {
                    units.add(Arrays.copyOfRange(annexB, start, end));
                }
                start = i + 3;
            }
        }
        return units;
    }
}
