package org.beacon112.sip.container.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.transport.Link;
import org.junit.jupiter.api.Test;

class AnsweredTest implements Link {
    private final List<Byte> written = new ArrayList<>();
    private long now;
    private final Answered answered = new Answered(2 * (Answered.OVERHEAD + 2), () -> now);

    @Test
    void aResponseIsRepeatedUntilTimerJ() {
        answered.add("a", this, new byte[] {1});
        now = Answered.TIMER_J.toNanos() - 1;
        answered.expire();
        assertThat(answered.repeat("a")).isTrue();
        now++;
        answered.expire();
        assertThat(answered.repeat("a")).isFalse();
        assertThat(written).containsExactly((byte) 1);
    }

    @Test
    void theOldestGoWhenItIsFull() {
        answered.add("a", this, new byte[] {1});
        answered.add("b", this, new byte[] {2});
        answered.add("c", this, new byte[0]);
        assertThat(List.of("a", "b", "c")).filteredOn(answered::repeat).containsExactly("b", "c");
        assertThat(written).containsExactly((byte) 2);
    }

    @Override
    public Flow flow() {
        throw new UnsupportedOperationException();
    }

    @Override
    public InetAddress localAddress() {
        throw new UnsupportedOperationException();
    }

    @Override
    public boolean isOpen() {
        return true;
    }

    @Override
    public void write(byte[] message, Runnable failed) {
        written.add(message[0]);
    }
}
