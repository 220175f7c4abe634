package org.beacon112.ejb.pemea;

import java.util.List;
import org.beacon112.persistence.pemea.StoredRoom;
import org.beacon112.protocol.pemea.RoomJson;

/**
 * A room as a desk or a PEMEA node is shown it.
 *
 * @param users none until it is open
 */
public record RoomView(StoredRoom room, String uri, List<RoomJson.Listed> users) {}
