package org.beacon112.ejb.cluster;

import java.util.concurrent.ThreadFactory;
import java.util.function.Consumer;
import org.beacon112.settings.ClusterKeys;
import org.beacon112.settings.Settings;
import org.jgroups.JChannel;
import org.jgroups.fork.ForkChannel;

/** One JGroups channel, which Infinispan uses, and a fork of it for the {@link Wire}. */
record Membership(JChannel channel, SharedState state, Wire wire) implements AutoCloseable {
    /** @param prepare gets it before the others hear of this node, to put listeners in place */
    static Membership join(Settings settings, ThreadFactory threads, Consumer<Membership> prepare) throws Exception {
        String self = ClusterKeys.name(ClusterKeys.self(settings));
        JChannel channel = Stack.channel(settings);
        JChannel fork = new ForkChannel(channel, "beacon112", "peers");
        Wire wire = new Wire(fork, self, ClusterKeys.innerUri(settings), threads);
        Membership membership = new Membership(channel, new SharedState(self, wire::inTurn, threads), wire);
        try {
            prepare.accept(membership);
            membership.state().start(channel);
            fork.setReceiver(wire).connect("beacon112");
            return membership;
        } catch (Exception e) {
            membership.close();
            throw e;
        }
    }

    @Override
    public void close() {
        try (channel;
                state) {
            wire.close();
        }
    }
}
