package org.beacon112.media.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A mixer on a clock that the test moves. */
final class Room {
    static final int T140 = 98;
    static final int RED = 100;
    static final TextFormat REDUNDANT = new TextFormat(T140, RED, 2, 30, false);
    static final TextFormat PLAIN = new TextFormat(T140, -1, 0, 30, false);
    static final TextFormat AWARE = new TextFormat(T140, RED, 2, 90, true);

    final List<TextEvent> events = new ArrayList<>();
    final TextMixer mixer = new TextMixer(events::add);
    private final List<TextMember> members = new ArrayList<>();
    long now;

    Room() {
        mixer.advance(0);
    }

    TextMember local(String name) {
        TextMember member = mixer.join(name, name);
        members.add(member);
        return member;
    }

    Remote remote(String name, TextFormat format) {
        return new Remote(local(name), format);
    }

    void pass(long millis) {
        for (long end = now + millis; now < end; ) {
            now += 20;
            mixer.advance(now);
            members.forEach(member -> member.tick(true));
        }
    }

    List<String> lines() {
        return events.stream()
                .filter(TextEvent.Line.class::isInstance)
                .map(event -> ((TextEvent.Line) event).text())
                .toList();
    }

    String typing() {
        return events.stream()
                .filter(TextEvent.Typing.class::isInstance)
                .map(event -> ((TextEvent.Typing) event).line())
                .reduce("", (earlier, later) -> later);
    }

    /** Packets as a terminal would write them, with so many generations. They are written here, not by the sender. */
    static List<TextPacket> packets(int generations, int firstSequence, List<byte[]> blocks) {
        List<TextPacket> packets = new ArrayList<>();
        for (int i = 0; i < blocks.size(); i++) {
            ByteArrayOutputStream head = new ByteArrayOutputStream();
            ByteArrayOutputStream data = new ByteArrayOutputStream();
            for (int age = generations; age > 0; age--) {
                byte[] old = i < age ? new byte[0] : blocks.get(i - age);
                int offset = 300 * age;
                head.writeBytes(new byte[] {
                    (byte) (0x80 | T140),
                    (byte) (offset >> 6),
                    (byte) ((offset << 2) | (old.length >> 8)),
                    (byte) old.length
                });
                data.writeBytes(old);
            }
            head.writeBytes(generations > 0 ? new byte[] {T140} : new byte[0]);
            head.writeBytes(data.toByteArray());
            head.writeBytes(blocks.get(i));
            packets.add(new TextPacket(
                    generations > 0 ? RED : T140,
                    i == 0,
                    (firstSequence + i) & 0xffff,
                    300 * i,
                    7,
                    new int[0],
                    head.toByteArray()));
        }
        return packets;
    }

    static List<TextPacket> packets(int generations, String... blocks) {
        return packets(
                generations,
                65_533,
                Stream.of(blocks).map(block -> block.getBytes(UTF_8)).toList());
    }

    /** A party with real-time text, and what it has been sent. */
    final class Remote {
        final TextMember member;
        final List<TextPacket> sent = new ArrayList<>();
        final List<Long> times = new ArrayList<>();
        private int sequence;

        Remote(TextMember member, TextFormat format) {
            this.member = member;
            member.rtp(format, format, packet -> {
                sent.add(new TextPacket(
                        packet.payloadType(),
                        packet.marker(),
                        sent.size(),
                        packet.timestamp(),
                        9,
                        packet.csrcs(),
                        packet.payload()));
                times.add(now);
            });
        }

        void type(String text) {
            sequence++;
            member.received(new TextPacket(
                    T140, true, sequence, sequence, member.id().hashCode(), new int[0], text.getBytes(UTF_8)));
            pass(400);
        }

        /** The packets' primary blocks. */
        List<String> blocks() {
            return sent.stream().map(Room::primary).toList();
        }

        String stream() {
            return String.join("", blocks()).replace("\uFEFF", "").replace('\u2028', '\n');
        }
    }

    static String primary(TextPacket packet) {
        if (packet.payloadType() == T140) {
            return new String(packet.payload(), UTF_8);
        }
        List<Redundancy.Block> blocks = Redundancy.read(T140, 0, packet.payload());
        return new String(blocks.get(blocks.size() - 1).data(), UTF_8);
    }
}
