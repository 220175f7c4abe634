package org.beacon112.web.console;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.util.List;
import java.util.Map;
import org.beacon112.ejb.ecrf.Ecrf;
import org.beacon112.settings.DeskKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.web.Allowed;
import org.beacon112.web.Polygons;
import org.beacon112.web.demo.Town;
import org.jspecify.annotations.Nullable;

/** What the desk draws under a caller's location. */
@Path("/api/v1/map")
@Allowed({Role.TAKER, Role.GIS_EDITOR, Role.AUDITOR})
public class MapResource {
    public record Tiles(String url, String attribution) {}

    /** @param places what gives the demo's map its bearings */
    public record MapView(@Nullable Tiles tiles, Map<String, Object> areas, List<Town> places) {
        public MapView(@Nullable Tiles tiles, Map<String, Object> areas) {
            this(tiles, areas, List.of());
        }
    }

    @Inject
    private Settings settings;

    @Inject
    private Ecrf ecrf;

    @GET
    @Produces("application/json")
    public MapView map() {
        String url = settings.get(Keys.TILE_URL);
        List<Map<String, Object>> features =
                ecrf.outlines().stream().map(MapResource::feature).toList();
        return new MapView(
                url.isEmpty() ? null : new Tiles(url, settings.get(Keys.TILE_ATTRIBUTION)),
                Map.of("type", "FeatureCollection", "features", features),
                DeskKeys.hasDemoTools(settings) ? Town.ALL : List.of());
    }

    private static Map<String, Object> feature(Ecrf.Outline outline) {
        return Map.of(
                "type", "Feature",
                "properties", Map.of("name", outline.name(), "service", outline.service(), "uri", outline.uri()),
                "geometry",
                        Map.of(
                                "type",
                                "MultiPolygon",
                                "coordinates",
                                Polygons.of(outline.geometry(), at -> List.of(at.x, at.y))));
    }
}
