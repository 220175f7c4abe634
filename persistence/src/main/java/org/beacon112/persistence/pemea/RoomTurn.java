package org.beacon112.persistence.pemea;

import java.util.List;

/**
 * What one turn of a room has written, as the spool keeps it.
 *
 * @param room as it is afterwards
 */
public record RoomTurn(StoredRoom room, List<RoomEntry> entries) {}
