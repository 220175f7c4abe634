package org.beacon112.persistence.pemea;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.time.Instant;
import java.util.UUID;
import org.beacon112.persistence.Columns;
import org.jspecify.annotations.Nullable;

@Entity
@Table(name = "room")
class RoomEntity {
    @Id
    private UUID id;

    @Column(name = "call_id")
    private String callId;

    private String psap;

    @Enumerated(EnumType.STRING)
    private StoredRoom.State state;

    @Column(name = "im_uri")
    private @Nullable String imUri;

    @Column(name = "support_uri")
    private @Nullable String supportUri;

    private String support;

    @Column(name = "support_sent")
    private boolean supportSent;

    @Enumerated(EnumType.STRING)
    private StoredRoom.Stage invocation;

    private @Nullable String fault;

    @Column(name = "token_expiry")
    private @Nullable Instant tokenExpiry;

    protected RoomEntity() {}

    RoomEntity(StoredRoom room) {
        id = room.id();
        callId = room.callId();
        psap = room.psap();
        state = room.state();
        imUri = room.provider().imUri();
        supportUri = room.provider().supportUri();
        support = room.provider().support();
        supportSent = room.provider().supportSent();
        invocation = room.invocation().stage();
        fault = Columns.optionalText(room.invocation().fault());
        tokenExpiry = room.invocation().tokenExpiry();
    }

    StoredRoom value() {
        return new StoredRoom(
                id,
                callId,
                psap,
                state,
                new StoredRoom.Provider(imUri, supportUri, support, supportSent),
                new StoredRoom.Invocation(invocation, fault, tokenExpiry));
    }
}
