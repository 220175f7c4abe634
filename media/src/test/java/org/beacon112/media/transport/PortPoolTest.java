package org.beacon112.media.transport;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.List;
import org.junit.jupiter.api.Test;

class PortPoolTest {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    @Test
    void skipsAPairOfWhichAnotherHoldsHalfAndTakesItOnceFree() throws IOException {
        try (PortPool pool = new PortPool(LOOPBACK, LOOPBACK, 61_301, 61_306)) {
            try (DatagramSocket other = new DatagramSocket(61_303, LOOPBACK)) {
                PortPair pair = pool.take().orElseThrow();
                assertThat(List.of(pair.rtp().port(), pair.rtcp().port()))
                        .containsExactly(other.getLocalPort() + 1, 61_305);
                assertThat(pool.take()).isEmpty();
            }
            PortPair second = pool.at(LOOPBACK, LOOPBACK).take().orElseThrow();
            assertThat(pool.inUse()).isEqualTo(4).isEqualTo(pool.capacity());

            second.close();
            second.close();
            assertThat(pool.inUse()).isEqualTo(2);
        }
    }

    @Test
    void refusesARangeWithoutAPair() {
        assertThatThrownBy(() -> new PortPool(LOOPBACK, LOOPBACK, 5001, 5002)).hasMessageContaining("5001-5002");
    }
}
