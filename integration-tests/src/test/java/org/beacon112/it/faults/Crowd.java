package org.beacon112.it.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.it.harness.Eventually;

/** Connections to one port on loopback that all misbehave in one way. Not thread-safe. */
final class Crowd implements AutoCloseable {
    enum Habit {
        IDLE,
        /** One more byte in each round. */
        DRIBBLING,
        /** It takes none of the answers. */
        DEAF
    }

    /**
     * @param greeting is sent first and, unless it is empty, must be answered
     * @param opening is sent as fast as the node takes it
     */
    record Kind(String name, int port, int count, String greeting, String opening, Habit habit) {}

    private record Member(SocketChannel channel, ByteBuffer unsent) {}

    private final Kind kind;
    private final List<Member> members = new ArrayList<>();
    private final ByteBuffer answers = ByteBuffer.allocateDirect(1 << 16);

    Crowd(Kind kind) {
        this.kind = kind;
    }

    void connect() throws IOException {
        byte[] bytes = kind.opening().getBytes(ISO_8859_1);
        ByteBuffer opening = ByteBuffer.allocateDirect(bytes.length).put(bytes).flip();
        for (int i = 0; i < kind.count(); i++) {
            SocketChannel channel = SocketChannel.open();
            Member member = new Member(channel, opening.duplicate());
            members.add(member);
            channel.setOption(StandardSocketOptions.SO_RCVBUF, 4096);
            channel.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), kind.port()));
            if (!kind.greeting().isEmpty()) {
                channel.write(ISO_8859_1.encode(kind.greeting()));
                channel.socket().setSoTimeout((int) Eventually.LIMIT.toMillis());
                if (channel.socket().getInputStream().read() < 0) {
                    throw new IOException("The greeting was not answered: " + kind.name());
                }
            }
            channel.configureBlocking(false);
            act(member);
        }
    }

    void round() throws IOException {
        for (Member member : members) {
            act(member);
        }
    }

    /** Whether each has sent its opening, or has been cut off. */
    boolean hasOpened() {
        return members.stream()
                .noneMatch(one -> one.channel().isOpen() && one.unsent().hasRemaining());
    }

    /** How many the node has not been seen to close. */
    long open() {
        return members.stream().filter(member -> member.channel().isOpen()).count();
    }

    Kind kind() {
        return kind;
    }

    @Override
    public String toString() {
        return "%s: %d of %d left open".formatted(kind.name(), open(), kind.count());
    }

    @Override
    public void close() throws IOException {
        for (Member member : members) {
            member.channel().close();
        }
    }

    private void act(Member member) throws IOException {
        SocketChannel channel = member.channel();
        try {
            if (member.unsent().hasRemaining()) {
                channel.write(member.unsent());
            } else if (kind.habit() != Habit.IDLE) {
                channel.write(ISO_8859_1.encode("a"));
            }
            if (kind.habit() != Habit.DEAF && channel.read(answers.clear()) < 0) {
                channel.close();
            }
        } catch (IOException cutOff) {
            channel.close();
        }
    }
}
