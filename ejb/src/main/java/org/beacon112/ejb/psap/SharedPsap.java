package org.beacon112.ejb.psap;

import java.util.concurrent.Executor;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Peers;

/** Puts together the parts that make the PSAPs of a cluster's nodes one. */
final class SharedPsap implements AutoCloseable {
    /** What they need of this node's PSAPs. */
    record Own(
            Shelf shelf,
            Switchboard switchboard,
            CallerLink link,
            Transfers transfers,
            Calls calls,
            ConversationEvents events,
            Executor background) {}

    private final Custody custody;
    private final Fellowship fellowship;
    private final FarCallers callers;
    private final FarCalls calls;
    private final FarTransfers transfers;

    SharedPsap(Cluster.Joining cluster, Own own, Custody custody) {
        this.custody = custody;
        Peers peers = cluster.peers();
        fellowship = new Fellowship(own.shelf(), peers, cluster.roster(), custody);
        callers = new FarCallers(own.link(), peers);
        calls = new FarCalls(own.shelf().mirror(), peers, own.calls()::control);
        transfers = new FarTransfers(own.transfers(), peers, own.background(), own.events()::publishOffers);
        own.switchboard().join(peers, custody, callers::heard);
        own.events().subscribe(fellowship::tell);
    }

    Fellowship fellowship() {
        return fellowship;
    }

    FarCallers callers() {
        return callers;
    }

    FarCalls calls() {
        return calls;
    }

    FarTransfers transfers() {
        return transfers;
    }

    @Override
    public void close() {
        custody.close();
    }
}
