package org.beacon112.persistence.ecrf;

import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.Table;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.beacon112.persistence.Columns;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.Point;

/** Address points, many to a row: a country has millions, which are only ever written and read all together. */
@Entity
@Table(name = "address_block")
@SuppressWarnings("UnusedVariable") // JPA reads the keys
class AddressBlockEntity {
    static final int SIZE = 1000;

    @Id
    private UUID id;

    @Column(name = "layer_id")
    private UUID layer;

    private int block;
    private String addresses;
    private Geometry positions;

    protected AddressBlockEntity() {}

    AddressBlockEntity(UUID layer, int block, List<StoredLayer.Address> values) {
        this.layer = layer;
        this.block = block;
        id = UUID.randomUUID();
        addresses = values.stream().map(value -> CivicText.of(value.civic())).collect(Collectors.joining("\n"));
        Point[] points =
                values.stream().map(value -> Columns.point(value.position())).toArray(Point[]::new);
        positions = points[0].getFactory().createMultiPoint(points);
    }

    List<StoredLayer.Address> values() {
        String[] lines = addresses.split("\n", -1);
        return IntStream.range(0, lines.length)
                .mapToObj(i -> new StoredLayer.Address(
                        CivicText.parse(lines[i]), Columns.position((Point) positions.getGeometryN(i))))
                .toList();
    }
}
