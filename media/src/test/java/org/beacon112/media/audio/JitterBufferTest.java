package org.beacon112.media.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Time is counted in frames. Each frame is filled with its number. */
class JitterBufferTest {
    private static final int START = Integer.MAX_VALUE - 1000;
    private static final int NOTHING = -1;

    private final JitterBuffer buffer = new JitterBuffer((byte) 0);

    @Test
    void sortsPacketsAndLeavesAGapForALostOne() {
        IntStream.of(1, 3, 2, 2, 5).forEach(frame -> put(1, frame));

        assertThat(take(7)).containsExactly(NOTHING, NOTHING, 1, 2, 3, NOTHING, 5);
    }

    @Test
    void takesPacketsOfAnyLength() {
        byte[] thirtyMillis = new byte[240];
        Arrays.fill(thirtyMillis, (byte) 7);
        buffer.put(1, 0, thirtyMillis, 0, 240);
        buffer.put(1, 240, thirtyMillis, 0, 240);

        assertThat(take(6)).containsExactly(NOTHING, NOTHING, 7, 7, 7, NOTHING);
    }

    @Test
    void followsANewSourceAndAJumpInTime() {
        put(1, 1);
        put(2, 50);
        assertThat(take(3)).endsWith(50);
        put(2, 1_000_060);
        assertThat(take(3)).endsWith(60);
    }

    @Test
    void growsUntilJitterCostsNothing() {
        Random random = new Random(112);
        List<Integer> played = play(600, frame -> frame == 0 ? 0 : random.nextInt(8));

        assertThat(played.subList(100, 600)).doesNotContain(NOTHING);
    }

    @Test
    void losesNothingInAStallAndGivesTheDelayBack() {
        List<Integer> played = play(6400, frame -> frame >= 20 && frame < 35 ? 35 - frame : 0);

        assertThat(played.subList(0, 80)).containsSequence(20, 21, 22);
        assertThat(99 - played.get(399)).as("delay after 8 s").isBetween(0, 5);
        assertThat(99 - played.get(6399)).as("delay at the end").isBetween(0, 2);
    }

    @Test
    void aPauseThatComesBackIsHeardOnce() {
        List<Integer> played = play(6000, frame -> frame % 500 >= 496 ? 500 - frame % 500 : 0);

        assertThat(IntStream.range(600, 6000)).allMatch(at -> played.get(at) == (played.get(at - 1) + 1) % 100);
    }

    private List<Integer> play(int frames, IntUnaryOperator delay) {
        int[] arrival =
                IntStream.range(0, frames).map(n -> n + delay.applyAsInt(n)).toArray();
        List<Integer> played = new ArrayList<>();
        for (int now = 0; now < frames; now++) {
            for (int frame = 0; frame <= now; frame++) {
                if (arrival[frame] == now) {
                    put(1, frame);
                }
            }
            played.addAll(take(1));
        }
        return played;
    }

    private void put(int source, int frame) {
        byte[] data = new byte[Coder.OCTETS];
        Arrays.fill(data, (byte) (frame % 100));
        buffer.put(source, START + frame * data.length, data, 0, data.length);
    }

    private List<Integer> take(int frames) {
        byte[] frame = new byte[Coder.OCTETS];
        return IntStream.range(0, frames)
                .mapToObj(any -> buffer.take(frame) ? (int) frame[frame.length - 1] : NOTHING)
                .toList();
    }
}
