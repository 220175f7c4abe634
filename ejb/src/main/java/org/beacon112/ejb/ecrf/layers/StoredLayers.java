package org.beacon112.ejb.ecrf.layers;

import java.time.Instant;
import java.util.List;
import org.beacon112.ejb.ecrf.AddressPoint;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.beacon112.persistence.ecrf.StoredLayer;
import org.beacon112.protocol.lost.Mapping;
import org.beacon112.protocol.service.ServiceUrn;

/** Between a layer as it is served and as it is stored. */
final class StoredLayers {
    private StoredLayers() {}

    static LayerVersion describe(Layer layer, String note) {
        List<String> services = layer.boundaries().stream()
                .map(boundary -> boundary.mapping().service().toString())
                .distinct()
                .sorted()
                .toList();
        long vertices = layer.boundaries().stream()
                .mapToLong(boundary -> boundary.geometry().getNumPoints())
                .sum();
        return new LayerVersion(
                layer.name(),
                layer.version(),
                layer.importedAt(),
                layer.importedBy(),
                note,
                layer.boundaries().size(),
                layer.addresses().size(),
                vertices,
                services);
    }

    static StoredLayer toStored(Layer layer, LayerVersion version) {
        return new StoredLayer(
                version,
                layer.boundaries().stream().map(StoredLayers::toStored).toList(),
                layer.addresses().stream()
                        .map(point -> new StoredLayer.Address(point.address(), point.position()))
                        .toList());
    }

    static Layer toLayer(StoredLayer stored) {
        LayerVersion version = stored.version();
        return new Layer(
                version.layer(),
                version.version(),
                version.importedAt(),
                version.importedBy(),
                stored.boundaries().stream()
                        .map(each -> toBoundary(version, each))
                        .toList(),
                stored.addresses().stream()
                        .map(point -> new AddressPoint(point.civic(), point.position()))
                        .toList());
    }

    /**
     * The layer dated to when it went live. A client replaces a cached mapping only by one that is more recent (RFC
     * 5222, 5.1), so an old version that returns must be.
     */
    static Layer liveSince(Layer layer, Instant since) {
        List<Boundary> boundaries = layer.boundaries().stream()
                .map(each -> new Boundary(
                        each.number(),
                        updated(each.mapping(), since),
                        each.geometry(),
                        each.civic(),
                        each.area(),
                        each.squareMetres(),
                        each.geometryKey()))
                .toList();
        return new Layer(layer.name(), layer.version(), since, layer.importedBy(), boundaries, layer.addresses());
    }

    private static Mapping updated(Mapping old, Instant at) {
        return new Mapping(old.service(), old.uri(), old.displayName(), old.serviceNumber(), old.sourceId(), at);
    }

    private static StoredLayer.Boundary toStored(Boundary boundary) {
        Mapping mapping = boundary.mapping();
        return new StoredLayer.Boundary(
                boundary.number(),
                mapping.service().toString(),
                mapping.uri(),
                mapping.displayName(),
                mapping.serviceNumber(),
                boundary.geometry().isEmpty() ? null : boundary.geometry(),
                boundary.civic());
    }

    private static Boundary toBoundary(LayerVersion version, StoredLayer.Boundary stored) {
        Mapping mapping = new Mapping(
                new ServiceUrn(stored.service()),
                stored.uri(),
                stored.name(),
                stored.serviceNumber(),
                Boundary.sourceId(version.layer(), stored.number()),
                version.importedAt());
        return Boundary.of(stored.number(), mapping, stored.area(), stored.civic());
    }
}
