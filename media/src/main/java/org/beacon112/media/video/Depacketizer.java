package org.beacon112.media.video;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.beacon112.media.rtp.Bytes;
import org.beacon112.media.rtp.RtpPacket;
import org.jspecify.annotations.Nullable;

/** Joins ordered packets into pictures (RFC 6184, 5.6 to 5.8). After a loss it gives none until the next key frame. */
final class Depacketizer {
    private static final int MAX_PICTURE_BYTES = 1 << 20;
    private static final int MAX_UNITS = 1024;

    private final Consumer<Picture> pictures;
    private final List<byte[]> units = new ArrayList<>();
    private @Nullable ByteArrayOutputStream fragments;
    private byte @Nullable [] sps;
    private byte @Nullable [] pps;
    private int timestamp;
    private int bytes;
    private boolean damaged;
    private boolean wantsKey = true;
    private boolean takesAny;

    Depacketizer(Consumer<Picture> pictures) {
        this.pictures = pictures;
    }

    boolean wantsKey() {
        return wantsKey;
    }

    /** Makes the next whole picture an entry. Some encoders refresh a stripe at a time, and never send a key frame. */
    void stopWaiting() {
        takesAny = true;
    }

    /** Packets are missing here. The picture that follows counts only if its slices begin with the first. */
    void gap() {
        clear();
        wantsKey = true;
    }

    void put(RtpPacket packet) {
        if (packet.payloadLength() == 0) {
            return;
        }
        if (packet.timestamp() != timestamp) {
            finish();
            timestamp = packet.timestamp();
        }
        bytes = Math.min(bytes + packet.payloadLength(), MAX_PICTURE_BYTES);
        damaged |= bytes == MAX_PICTURE_BYTES;
        if (!damaged) {
            read(packet.data(), packet.payloadOffset(), packet.payloadOffset() + packet.payloadLength());
        }
        if (packet.marker()) {
            finish();
        }
    }

    /** Keeps a parameter set for the key frames that come without. */
    void remember(byte[] unit) {
        if (Picture.type(unit[0]) == Picture.SPS) {
            sps = unit;
        } else if (Picture.type(unit[0]) == Picture.PPS) {
            pps = unit;
        }
    }

    private void read(byte[] data, int from, int to) {
        int type = Picture.type(data[from]);
        if (type == Picture.STAP_A) {
            readAggregate(data, from + 1, to);
        } else if (type == Picture.FU_A && to - from >= 2) {
            readFragment(data, from, to);
        } else if (type > 0 && type < Picture.STAP_A) {
            add(Arrays.copyOfRange(data, from, to));
        }
    }

    private void readAggregate(byte[] data, int from, int to) {
        int at = from;
        while (at + 2 < to && !damaged) {
            int end = at + 2 + Bytes.u16(data, at);
            if (end > to || end == at + 2) {
                damaged = true;
            } else {
                add(Arrays.copyOfRange(data, at + 2, end));
            }
            at = end;
        }
    }

    private void readFragment(byte[] data, int from, int to) {
        byte header = data[from + 1];
        if ((header & Picture.FIRST_FRAGMENT) != 0) {
            damaged |= fragments != null;
            fragments = new ByteArrayOutputStream();
            fragments.write((data[from] & 0xe0) | Picture.type(header));
        }
        if (fragments == null) {
            damaged = true;
            return;
        }
        fragments.write(data, from + 2, to - from - 2);
        if ((header & Picture.LAST_FRAGMENT) != 0) {
            add(fragments.toByteArray());
            fragments = null;
        }
    }

    private void add(byte[] unit) {
        remember(unit);
        units.add(unit);
        damaged |= units.size() > MAX_UNITS;
    }

    private void finish() {
        if (damaged || fragments != null) {
            wantsKey = true;
        } else if (!units.isEmpty()) {
            boolean key = sps != null && pps != null && beginsIdr();
            if (key || takesAny) {
                enter(key);
            } else if (!wantsKey) {
                pictures.accept(new Picture(List.copyOf(units), timestamp, false, false));
            }
        }
        clear();
    }

    private void enter(boolean key) {
        wantsKey = false;
        takesAny = false;
        List<byte[]> whole = new ArrayList<>(units);
        if (sps != null && pps != null && !(has(Picture.SPS) && has(Picture.PPS))) {
            whole.addAll(0, List.of(sps, pps));
        }
        pictures.accept(new Picture(whole, timestamp, key, true));
    }

    /** A slice's header begins with the number of its first macroblock, and 0 is coded as a single one bit. */
    private boolean beginsIdr() {
        return units.stream().anyMatch(unit -> Picture.type(unit[0]) == Picture.IDR && unit.length > 1 && unit[1] < 0);
    }

    private boolean has(int type) {
        return units.stream().anyMatch(unit -> Picture.type(unit[0]) == type);
    }

    private void clear() {
        units.clear();
        fragments = null;
        bytes = 0;
        damaged = false;
    }
}
