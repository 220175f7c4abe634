package org.beacon112.ejb.ecrf;

import org.beacon112.persistence.ecrf.StoredLayer;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;
import org.locationtech.jts.geom.Geometry;

/**
 * A service boundary and the mapping that holds within it (TS 103 479, 5.3.5).
 *
 * @param number its place in the imported file, from 1
 */
record Boundary(int number, Mapping mapping, Geometry geometry, Area area, double squareMetres) {
    static Boundary of(int number, Mapping mapping, Geometry validGeometry) {
        Area area = new Area(validGeometry);
        return new Boundary(number, mapping, validGeometry, area, area.squareMetres());
    }

    static Boundary of(StoredLayer layer, StoredLayer.Boundary stored) {
        Mapping mapping = new Mapping(
                new ServiceUrn(stored.service()),
                stored.uri(),
                stored.name(),
                stored.serviceNumber(),
                sourceId(layer.name(), stored.number()),
                layer.importedAt());
        return of(stored.number(), mapping, stored.area());
    }

    StoredLayer.Boundary toStored() {
        return new StoredLayer.Boundary(
                number,
                mapping.service().toString(),
                mapping.uri(),
                mapping.displayName(),
                mapping.serviceNumber(),
                geometry);
    }

    static String sourceId(String layer, int number) {
        return layer + "/" + number;
    }

    String label() {
        return "feature " + number + " (" + mapping.displayName() + ")";
    }
}
