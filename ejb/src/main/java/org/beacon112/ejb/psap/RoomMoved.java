package org.beacon112.ejb.psap;

import java.util.UUID;

/** Fired in a cluster when a room's conversation comes to this node, or leaves it. An observer may wait for the database. */
public record RoomMoved(UUID conversation, boolean here) {}
