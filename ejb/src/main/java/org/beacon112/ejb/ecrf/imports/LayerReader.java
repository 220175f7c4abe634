package org.beacon112.ejb.ecrf.imports;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.ejb.ecrf.AddressPoint;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.beacon112.gis.Dataset;
import org.beacon112.gis.Feature;
import org.beacon112.gis.GisException;
import org.beacon112.gis.Shapes;
import org.locationtech.jts.geom.Point;

/** Reads a file's features as boundaries or as address points. The first decides which for all. */
final class LayerReader {
    static final int MAX_BOUNDARIES = 100_000;

    private final Fields fields;
    private final Warnings warnings;
    private final BoundaryMapper boundaryMapper;
    private final AddressMapper addressMapper;
    private final List<Boundary> boundaries = new ArrayList<>();
    private final List<AddressPoint> addresses = new ArrayList<>();
    private long heapLeft;
    private int seen;
    private int wanted;
    private boolean ofAddresses;

    LayerReader(String layer, Instant now, Fields fields, Placement placement, Warnings warnings, long heap) {
        this.fields = fields;
        this.warnings = warnings;
        boundaryMapper = new BoundaryMapper(layer, now, fields, placement, warnings);
        addressMapper = new AddressMapper(fields, placement);
        heapLeft = heap;
    }

    void read(Dataset dataset, Progress progress) throws IOException, GisException {
        boolean table = dataset.format().equals("CSV");
        dataset.read((feature, done) -> {
                    seen++;
                    if (fields.next(feature)) {
                        add(feature, table);
                    }
                    progress.at(Progress.Stage.READING, done);
                })
                .forEach(remark -> warnings.add(Kind.ENCODING, remark));
        if (seen == 0) {
            throw new GisException("the file has no features. To remove a layer, delete it");
        }
        fields.requireNamedColumns();
        if (wanted == 0) {
            throw new GisException("none of the file's " + seen + " features meets the option 'where'");
        }
        if (boundaries.isEmpty() && addresses.isEmpty()) {
            throw new GisException("no feature has both coordinates and an address (the columns are: "
                    + fields.listColumns() + "). Name the columns in options such as 'civic.RD' and 'civic.PC'");
        }
        addressMapper.report(warnings);
    }

    List<Boundary> boundaries() {
        return boundaries;
    }

    List<AddressPoint> addresses() {
        return addresses;
    }

    private void add(Feature feature, boolean table) throws GisException {
        if (wanted++ == 0) {
            decide(feature, table);
        }
        heapLeft -= ofAddresses ? Heap.PER_ADDRESS : Heap.ofBoundary(feature.geometry());
        if (heapLeft < 0) {
            throw Shapes.tooManyVertices();
        }
        if (ofAddresses) {
            addressMapper.toAddress(feature).ifPresent(addresses::add);
        } else if (boundaries.size() < MAX_BOUNDARIES) {
            boundaries.add(boundaryMapper.toBoundary(feature));
        } else {
            throw new GisException("the file has more than the limit of " + MAX_BOUNDARIES
                    + " boundaries. Merge those that have the same URI, or split the layer");
        }
    }

    private void decide(Feature first, boolean table) throws GisException {
        ofAddresses = !fields.has("uri")
                && !fields.has("service")
                && (first.geometry().isEmpty() || first.geometry() instanceof Point);
        if (ofAddresses || table) {
            fields.guess(ofAddresses ? Fields.Guess.USUAL_NAMES : Fields.Guess.STANDARD_NAMES);
        }
        if (ofAddresses && table && !(fields.has("lon") && fields.has("lat"))) {
            throw Texts.refusal(
                    first,
                    "the column for '" + (fields.has("lon") ? "lat" : "lon") + "' is missing (there are: "
                            + fields.listColumns() + "). For address points, name the columns in the options 'lon' and"
                            + " 'lat'; for civic boundaries, give 'service' and 'uri'");
        }
    }
}
