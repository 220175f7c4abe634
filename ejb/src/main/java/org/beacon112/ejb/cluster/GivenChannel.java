package org.beacon112.ejb.cluster;

import java.util.List;
import javax.sql.DataSource;
import org.infinispan.remoting.transport.jgroups.JGroupsChannelConfigurator;
import org.jgroups.JChannel;
import org.jgroups.conf.ProtocolConfiguration;
import org.jgroups.util.SocketFactory;

/** Hands Infinispan our channel. One given to its transport's constructor is dropped, for a default that multicasts. */
record GivenChannel(JChannel channel) implements JGroupsChannelConfigurator {
    @Override
    public JChannel createChannel(String name) {
        return channel;
    }

    @Override
    public String getName() {
        return "beacon112";
    }

    @Override
    public String getProtocolStackString() {
        return channel.getProperties();
    }

    @Override
    public List<ProtocolConfiguration> getProtocolStack() {
        return List.of();
    }

    @Override
    public void setSocketFactory(SocketFactory ignored) {}

    @Override
    public void setDataSource(DataSource ignored) {}
}
