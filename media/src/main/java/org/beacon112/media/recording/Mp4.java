package org.beacon112.media.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** The boxes of a fragmented MP4 file with one H.264 track (ISO/IEC 14496-12 and -15). It needs no ending. */
final class Mp4 {
    static final int TIMESCALE = 90_000;

    private static final int[] UNIT_MATRIX = {0x10000, 0, 0, 0, 0x10000, 0, 0, 0, 0x40000000};
    private static final int SYNC_SAMPLE = 0x0200_0000;
    private static final int DEPENDENT_SAMPLE = 0x0101_0000;

    /** @param units with their lengths before them */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    record Sample(byte[] units, boolean key, long time) {}

    private Mp4() {}

    /** The start of the file. Its length does not depend on the duration, so it can be written again as that grows. */
    static byte[] header(Sps size, byte[] sps, byte[] pps, long ticks) {
        int millis = (int) (ticks / (TIMESCALE / 1000));
        byte[] movie = box(
                "mvhd",
                ints(0, 0, 0, 1000, millis, 0x10000, 0x0100_0000, 0, 0),
                ints(UNIT_MATRIX),
                new byte[24],
                ints(2));
        byte[] track = box(
                "tkhd",
                ints(3, 0, 0, 1, 0, millis, 0, 0, 0, 0),
                ints(UNIT_MATRIX),
                ints(size.width() << 16, size.height() << 16));
        byte[] tables = box(
                "stbl",
                box("stsd", ints(0, 1), sampleEntry(size, sps, pps)),
                box("stts", ints(0, 0)),
                box("stsc", ints(0, 0)),
                box("stsz", ints(0, 0, 0)),
                box("stco", ints(0, 0)));
        byte[] media = box(
                "mdia",
                box("mdhd", ints(0, 0, 0, TIMESCALE, 0, 0x55c4_0000)),
                box("hdlr", ints(0, 0), ascii("vide"), new byte[13]),
                box(
                        "minf",
                        box("vmhd", ints(1, 0, 0)),
                        box("dinf", box("dref", ints(0, 1), box("url ", ints(1)))),
                        tables));
        byte[] fragments = box("mvex", box("mehd", ints(0, millis)), box("trex", ints(0, 1, 1, 0, 0, 0)));
        return join(
                box("ftyp", ascii("isom"), ints(0), ascii("isomiso5iso6avc1mp41")),
                box("moov", movie, box("trak", track, media), fragments));
    }

    /** @param end the time at which the last sample ends */
    static byte[] fragment(int number, List<Sample> samples, long end) {
        ByteBuffer run = ByteBuffer.allocate(12 * samples.size());
        for (int i = 0; i < samples.size(); i++) {
            Sample sample = samples.get(i);
            long until = i + 1 < samples.size() ? samples.get(i + 1).time() : end;
            run.putInt((int) (until - sample.time()))
                    .putInt(sample.units().length)
                    .putInt(sample.key() ? SYNC_SAMPLE : DEPENDENT_SAMPLE);
        }
        int dataOffset = fragmentHead(number, samples, 0, run.array()).length + 8;
        return join(
                fragmentHead(number, samples, dataOffset, run.array()),
                box("mdat", samples.stream().map(Sample::units).toArray(byte[][]::new)));
    }

    private static byte[] fragmentHead(int number, List<Sample> samples, int dataOffset, byte[] run) {
        long time = samples.get(0).time();
        return box(
                "moof",
                box("mfhd", ints(0, number)),
                box(
                        "traf",
                        box("tfhd", ints(0x2_0000, 1)),
                        box("tfdt", ints(0x0100_0000, (int) (time >> 32), (int) time)),
                        box("trun", ints(0x701, samples.size(), dataOffset), run)));
    }

    private static byte[] sampleEntry(Sps size, byte[] sps, byte[] pps) {
        byte[] configuration = box(
                "avcC",
                new byte[] {1, sps[1], sps[2], sps[3], (byte) 0xff, (byte) 0xe1},
                withLength(sps),
                new byte[] {1},
                withLength(pps));
        return box(
                "avc1",
                ints(0, 1, 0, 0, 0, 0, (size.width() << 16) | size.height(), 0x48_0000, 0x48_0000, 0),
                new byte[] {0, 1},
                new byte[32],
                ints(0x18_ffff),
                configuration);
    }

    private static byte[] withLength(byte[] unit) {
        return ByteBuffer.allocate(2 + unit.length)
                .putShort((short) unit.length)
                .put(unit)
                .array();
    }

    private static byte[] box(String type, byte[]... content) {
        byte[] body = join(content);
        return join(ints(8 + body.length), ascii(type), body);
    }

    private static byte[] ascii(String text) {
        return text.getBytes(US_ASCII);
    }

    static byte[] ints(int... values) {
        ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
        bytes.asIntBuffer().put(values);
        return bytes.array();
    }

    static byte[] join(byte[]... pieces) {
        ByteBuffer all = ByteBuffer.allocate(
                Stream.of(pieces).mapToInt(piece -> piece.length).sum());
        Stream.of(pieces).forEach(all::put);
        return all.array();
    }
}
