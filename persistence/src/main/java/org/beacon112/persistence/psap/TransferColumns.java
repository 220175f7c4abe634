package org.beacon112.persistence.psap;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import org.beacon112.persistence.Columns;
import org.jspecify.annotations.Nullable;

@Embeddable
class TransferColumns {
    @Enumerated(EnumType.STRING)
    @Column(name = "transfer_kind")
    private Transfer.Kind kind;

    @Enumerated(EnumType.STRING)
    @Column(name = "transfer_direction")
    private Transfer.Direction direction;

    @Column(name = "transfer_peer")
    private String peer;

    @Column(name = "transfer_peer_name")
    private String peerName;

    @Column(name = "transfer_peer_uri")
    private String peerUri;

    @Enumerated(EnumType.STRING)
    @Column(name = "transfer_stage")
    private Transfer.Stage stage;

    @Column(name = "transfer_reason")
    private @Nullable String reason;

    @Column(name = "transfer_fault")
    private @Nullable String fault;

    protected TransferColumns() {}

    TransferColumns(Transfer transfer) {
        kind = transfer.kind();
        direction = transfer.direction();
        peer = Columns.text(transfer.peer().id());
        peerName = Columns.text(transfer.peer().name());
        peerUri = Columns.text(transfer.peer().uri());
        stage = transfer.stage();
        reason = Columns.optionalText(transfer.reason());
        fault = Columns.optionalText(transfer.fault());
    }

    Transfer value() {
        return new Transfer(kind, direction, new Transfer.Peer(peer, peerName, peerUri), stage, reason, fault);
    }
}
