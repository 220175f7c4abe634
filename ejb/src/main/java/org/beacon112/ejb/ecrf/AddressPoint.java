package org.beacon112.ejb.ecrf;

import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Position;

/** Where an address lies. It may be a building's entrance, or only a postcode and its locality. */
public record AddressPoint(CivicAddress address, Position position) {}
