package org.beacon112.ejb.psap;

import java.util.concurrent.Executor;
import org.beacon112.ejb.cluster.Cluster;
import org.beacon112.ejb.cluster.Peers;
import org.beacon112.persistence.psap.ConversationStore;

/** Puts together the parts that make the PSAPs of a cluster's nodes one. */
final class SharedPsap implements AutoCloseable {
    /** What they need of this node's PSAPs. */
    record Own(
            Shelf shelf,
            Switchboard switchboard,
            CallerLink link,
            Transfers transfers,
            Calls calls,
            Transcripts transcripts,
            ConversationStore store,
            ConversationEvents events,
            Executor background) {}

    private final Custody custody;
    private final Fellowship fellowship;
    private final FarCallers callers;
    private final FarCalls calls;
    private final FarTransfers transfers;
    private final FarTranscripts transcripts;
    private final Strays strays;

    SharedPsap(Cluster.Joining cluster, Own own, Custody custody) {
        this.custody = custody;
        Peers peers = cluster.peers();
        fellowship = new Fellowship(own.shelf(), peers, cluster.roster(), custody);
        callers = new FarCallers(own.link(), peers);
        calls = new FarCalls(own.shelf().mirror(), peers, own.calls()::control);
        transfers = new FarTransfers(own.transfers(), peers, own.background(), own.events()::publishOffers);
        transcripts = new FarTranscripts(own.transcripts(), own.shelf().mirror(), peers, own.background());
        strays = new Strays(own.shelf().chats(), own.switchboard(), custody, own.store());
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

    FarTranscripts transcripts() {
        return transcripts;
    }

    Strays strays() {
        return strays;
    }

    @Override
    public void close() {
        custody.close();
    }
}
