package org.beacon112.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ClusterKeysTest {
    private final Settings member = Settings.of(Map.of(
            "esrp.default-route", "sip:psap.example",
            "database.url", "jdbc:postgresql://db/beacon112",
            "cluster.key", "cluster.pem",
            "cluster.address", "192.0.2.11",
            "cluster.nodes", "192.0.2.11, 192.0.2.12:7900, [2001:db8::1]:7801"));

    @Test
    void aNodeIsNamedByItsAddressAndPort() {
        assertThat(member.get(ClusterKeys.NODES).stream().map(ClusterKeys::name))
                .containsExactly("192.0.2.11:7800", "192.0.2.12:7900", "[2001:db8:0:0:0:0:0:1]:7801");
        assertThat(ClusterKeys.innerUri(member.with(Keys.INNER_ADDRESS, "0.0.0.0")))
                .isEqualTo("sip:192.0.2.11:5070;transport=tcp");
    }

    @Test
    void eachMistakeIsNamed() {
        assertThatThrownBy(() -> member.with(ClusterKeys.KEY, "")).hasMessageContaining("beacon cluster-key");
        assertThatThrownBy(() -> member.with(ClusterKeys.ADDRESS, "0.0.0.0")).hasMessageContaining("one address");
        assertThatThrownBy(() -> member.with(ClusterKeys.NODES, "node.example")).hasMessageContaining("IP addresses");
        assertThatThrownBy(() -> ClusterKeys.requireUsable(member.with(Keys.DATABASE_URL, "")))
                .hasMessageContaining("needs PostgreSQL");
        assertThatThrownBy(() -> ClusterKeys.requireUsable(member.with(Keys.PORT_OFFSET, "100")))
                .hasMessageContaining("does not name this node, 192.0.2.11:7900");
        assertThatThrownBy(() -> ClusterKeys.requireUsable(member)).hasMessageContaining("cluster.pem");
    }
}
