package org.beacon112.sip.container.stack;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoomTest {
    private final Room room = new Room(48 << 20);

    private int fill(int size, boolean inDialog) {
        int taken = 0;
        while (room.fits(size, inDialog)) {
            room.take(size + " " + inDialog + " " + taken++, size);
        }
        return taken;
    }

    @Test
    void largeRequestsLeaveRoomForOrdinaryOnesAndTheseForDialogs() {
        assertThat(fill(1 << 20, false)).isEqualTo(6);
        assertThat(room.fill()).isEqualTo(0.5);
        assertThat(fill(8 << 10, false)).isEqualTo(691);
        assertThat(fill(8 << 10, true)).isEqualTo(77);
    }

    @Test
    void smallRequestsAreBoundedByCountAndEachCountsOnce() {
        assertThat(fill(100, true)).isEqualTo(1024);
        room.take("100 true 0", 100);
        IntStream.range(0, 2048).forEach(n -> room.release("100 true " + n / 2));
        assertThat(room.fill()).isZero();
    }
}
