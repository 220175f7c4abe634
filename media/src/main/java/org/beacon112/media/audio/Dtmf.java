package org.beacon112.media.audio;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.beacon112.media.rtp.Bytes;
import org.beacon112.media.rtp.RtpPacket;
import org.beacon112.media.rtp.RtpSender;

/** One stream's telephone events (RFC 4733), each way. */
public final class Dtmf {
    static final String ENCODING = "telephone-event";

    private static final String DIGITS = "0123456789*#ABCD";
    private static final int END = 0x80;
    private static final int VOLUME = 10;
    private static final int MAX_WAITING = 64;

    /** In frames of 20 ms: the tone, whose last packet goes three times, and then the pause. */
    private static final int TONE = 5;

    private static final int LAST_PACKET = TONE + 2;
    private static final int CYCLE = LAST_PACKET + 2;

    private final Deque<Integer> waiting = new ArrayDeque<>();
    private int frames;
    private int began;

    private boolean heard;
    private int heardSource;
    private int heardTimestamp;

    /** Bounds what a flood of events costs others: it regains one for each frame. */
    private int allowance = MAX_WAITING;

    /** The event of a digit. */
    public static int event(char digit) {
        int event = DIGITS.indexOf(Character.toUpperCase(digit));
        if (event < 0) {
            throw new IllegalArgumentException("A DTMF digit is one of " + DIGITS);
        }
        return event;
    }

    /** The digit that a packet is the first to tell of. All packets of one event have its timestamp. */
    Optional<Character> receive(RtpPacket packet) {
        int event = packet.payloadLength() < 4 ? -1 : packet.data()[packet.payloadOffset()];
        int age = heardTimestamp - packet.timestamp();
        boolean known = heard && packet.ssrc() == heardSource && age >= 0 && age < 2 * Codec.CLOCK_RATE;
        if (known || event < 0 || event >= DIGITS.length() || allowance == 0) {
            return Optional.empty();
        }
        allowance--;
        heard = true;
        heardSource = packet.ssrc();
        heardTimestamp = packet.timestamp();
        return Optional.of(DIGITS.charAt(event));
    }

    void press(int event) {
        if (waiting.size() < MAX_WAITING) {
            waiting.add(event);
        }
    }

    /** Called for each frame; true if an event's packet went in its place. */
    boolean send(RtpSender sender, int payloadType, int timestamp) {
        allowance = Math.min(MAX_WAITING, allowance + 1);
        if (waiting.isEmpty()) {
            return false;
        }
        if (frames++ == 0) {
            began = timestamp;
        }
        if (frames > LAST_PACKET) {
            if (frames == CYCLE) {
                frames = 0;
                waiting.remove();
            }
            return false;
        }
        byte[] payload = {waiting.element().byteValue(), (byte) (frames < TONE ? VOLUME : END | VOLUME), 0, 0};
        Bytes.put16(payload, 2, Math.min(frames, TONE) * Coder.OCTETS);
        sender.send(payloadType, frames == 1, began, payload, 0, payload.length);
        return true;
    }
}
