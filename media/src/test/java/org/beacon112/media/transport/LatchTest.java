package org.beacon112.media.transport;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LatchTest {
    private static final InetSocketAddress PRIVATE = new InetSocketAddress("192.168.1.9", 4000);
    private static final InetSocketAddress NAT = new InetSocketAddress("198.51.100.1", 61_000);
    private static final InetSocketAddress STRANGER = new InetSocketAddress("203.0.113.1", 666);
    private static final long LATER = 2_000_000_000;

    private final Latch latch = new Latch();

    @Test
    void theSignallingHostOustsAStrangerWhoCameFirst() {
        latch.signalled(PRIVATE, NAT.getAddress());
        assertThat(latch.admits(STRANGER, 6, 0)).isTrue();

        assertThat(latch.admits(NAT, 1, 1)).isTrue();
        assertThat(latch.admits(STRANGER, 1, 2)).isFalse();
        assertThat(latch.admits(STRANGER, 6, LATER)).isFalse();
        assertThat(latch.target()).isEqualTo(NAT);
    }

    @Test
    void followsAStreamThatHasMoved() {
        latch.signalled(PRIVATE, NAT.getAddress());
        latch.admits(NAT, 1, 0);
        InetSocketAddress rebound = new InetSocketAddress("198.51.100.77", 1234);

        assertThat(latch.admits(rebound, 1, LATER)).isTrue();
        assertThat(latch.target()).isEqualTo(rebound);
    }

    @ParameterizedTest
    @CsvSource({"192.0.2.1,false", "2001:db8::1,false", "100.100.0.1,true", "192.0.0.4,true", "fd00::1,true"})
    void takesAThirdHostOnlyForAnAddressBehindANat(String signalled, boolean taken) {
        latch.signalled(new InetSocketAddress(signalled, 4000), NAT.getAddress());

        assertThat(latch.admits(STRANGER, 6, 0)).isEqualTo(taken);
    }

    @ParameterizedTest
    @ValueSource(strings = {"127.0.0.1", "::1", "169.254.0.9", "224.0.0.1", "0.0.0.0"})
    void hasNoTargetWhereAnOutsiderNamesThisHostOrLink(String host) {
        latch.signalled(new InetSocketAddress(host, 4000), NAT.getAddress());

        assertThat(latch.target()).isNull();
    }
}
