package org.beacon112.ejb.lis;

import java.util.List;
import org.beacon112.protocol.location.Location;

/**
 * What is known of a caller.
 *
 * @param locations the best for routing first; none if the caller is unknown
 * @param document a PIDF-LO with {@code provided-by} and an eCall's data, or another server's answer as it came; empty
 *     if the caller is unknown
 * @param outside whether another server was asked, whose updates no watch sees
 */
@SuppressWarnings("ArrayRecordComponent") // never compared
public record Located(List<Location> locations, byte[] document, boolean outside) {}
