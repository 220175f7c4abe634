package org.beacon112.it.harness;

import static org.assertj.core.api.Assertions.assertThat;

/** A boundary layer of one square, removed again when closed. */
public record Layer(Instance node, String name) implements AutoCloseable {
    /** A place in the square, far from the demo's areas. */
    public static final String INSIDE = "60.5 20.5";

    public static Layer serving(Instance node, String service, String uri) {
        Layer layer = new Layer(node, "square-" + Sip.token());
        Api.Answer answer = node.as("admin").put("/api/v1/boundaries/" + layer.name, """
                {"type": "FeatureCollection", "features": [{"type": "Feature",
                 "properties": {"service": "%s", "uri": "%s", "name": "Square"},
                 "geometry": {"type": "Polygon", "coordinates": [[[20,60],[21,60],[21,61],[20,61],[20,60]]]}}]}
                """.formatted(service, uri));
        assertThat(answer.status()).as(answer.body()).isBetween(200, 299);
        return layer;
    }

    @Override
    public void close() {
        assertThat(node.as("admin").delete("/api/v1/boundaries/" + name).status())
                .isBetween(200, 299);
    }
}
