package org.beacon112.sip.container.transport;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.Listener;
import org.beacon112.sip.container.Screen.Lateness;
import org.beacon112.sip.container.Tap;
import org.beacon112.sip.container.Transport;
import org.beacon112.sip.container.wire.Head;
import org.junit.jupiter.api.Test;

/** By a clock on which serving a request takes 1 ms. */
class LineTest implements Receiver {
    private static final Duration PATIENCE = Duration.ofMillis(270);

    private final EmbeddedChannel channel = new EmbeddedChannel();
    private final Listener listener = new Listener("border", Transport.UDP, new InetSocketAddress(5060));
    private final Link link = new DatagramLink(channel, new Flow(listener, new InetSocketAddress(5062)), Tap.NONE);
    private final List<Integer> served = new ArrayList<>();
    private final List<Long> waits = new ArrayList<>();
    private final List<Long> sentAt = new ArrayList<>();
    private long millis;
    private int refused;
    private int refusedOnArrival;
    private Lines lines = new Lines(this, Tap.NONE, 1 << 30, () -> millis * 1_000_000);
    private Receiver line;

    @Override
    public void receive(Head head, byte[] body, Link from) {
        int number = Integer.parseInt(head.first("CSeq"));
        served.add(number);
        waits.add(millis++ - sentAt.get(number));
    }

    @Override
    public void receive(Head head, byte[] body, Link from, Lateness lateness) {
        receive(head, body, from);
    }

    @Override
    public boolean turnAway(Head head, Link from, Duration waited) {
        refused++;
        refusedOnArrival += waited.isZero() ? 1 : 0;
        return true;
    }

    @Override
    public Optional<Duration> patience(Listener any) {
        return Optional.of(PATIENCE);
    }

    private void send(int count, String startLine) {
        line = line == null ? lines.install(channel, listener) : line;
        for (int i = 0; i < count; i++) {
            Head head = Head.of((startLine + "\r\nCSeq: " + sentAt.size() + "\r\n\r\n").getBytes(US_ASCII));
            sentAt.add(millis);
            line.receive(head, new byte[100], link);
        }
        channel.pipeline().fireChannelReadComplete();
    }

    private void request(int count) {
        send(count, "MESSAGE urn:service:sos SIP/2.0");
    }

    private void drain() {
        while (served.size() + refused < sentAt.size()) {
            channel.runScheduledPendingTasks();
        }
    }

    @Test
    void aBurstIsServedWholeAndInOrder() {
        request(1200);
        drain();
        assertThat(served).isEqualTo(IntStream.range(0, 1200).boxed().toList());
        assertThat(lines.hasBacklog()).isFalse();
    }

    @Test
    void aPauseCostsAShortLineNothing() {
        request(Line.MIN_BACKLOG);
        millis += 30_000;
        drain();
        assertThat(refused).isZero();
    }

    @Test
    void underThreeTimesTheLoadWhatIsServedWaitsNoLongerThanThePatience() {
        while (millis < 10_000) {
            request((int) (3 * millis + 20 - sentAt.size()));
            channel.runScheduledPendingTasks();
        }
        assertThat(served.size()).isCloseTo(10_000, within(20));
        assertThat(refused).isGreaterThan(18_000);
        assertThat(waits).as("before any sender retransmits").allMatch(wait -> wait < 500);
        assertThat(waits.subList(1000, waits.size())).allMatch(wait -> wait <= PATIENCE.toMillis());
        assertThat(refusedOnArrival).isGreaterThan(refused * 9 / 10);
        assertThat(lines.hasBacklog()).isTrue();

        drain();
        millis += Line.BURST * PATIENCE.toMillis();
        int before = refused;
        request(500);
        drain();
        assertThat(refused).isEqualTo(before);
        assertThat(lines.hasBacklog()).isFalse();
    }

    @Test
    void afterALongPauseTheLateOnesGoAndTheNextAreServed() {
        request(3400);
        int before = served.size();
        millis += 30_000;
        drain();
        assertThat(refused).isEqualTo(3400 - before);
        request(100);
        drain();
        assertThat(served).hasSize(before + 100);
    }

    @Test
    void aResponseDoesNotWait() {
        request(100);
        send(1, "SIP/2.0 200 OK");
        assertThat(served).contains(100).doesNotContain(99);
    }

    @Test
    void whenTheMemoryIsUsedARequestIsServedForEachThatIsRead() {
        lines = new Lines(this, Tap.NONE, 15_000, () -> millis * 1_000_000);
        request(200);
        assertThat(served.size()).isBetween(170, 190);
        drain();
        assertThat(served).isEqualTo(IntStream.range(0, 200).boxed().toList());
        assertThat(lines.isFull()).isFalse();
    }
}
