package org.beacon112.it.boundaries;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.beacon112.it.desk.ConsolePage;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** A GIS editor's work in a browser. */
@ExtendWith(ArquillianExtension.class)
class BoundariesPageIT {
    private static final String LAYER = "/api/v1/boundaries/valleys";
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String SQUARE = "[[30,60],[31,60],[31,60.5],[30,60.5],[30,60]]";
    private static final String LAKE = "[[30.2,60.1],[30.3,60.1],[30.3,60.2],[30.2,60.1]]";

    private final Instance node = SharedServer.instance();

    @RegisterExtension
    final ConsolePage page = new ConsolePage(node);

    @AfterEach
    void erase() {
        node.as("admin").delete(LAYER + "?purge");
    }

    private static String valleys(String western, String westRings, double eastBegins) {
        return """
                {"type": "FeatureCollection", "features": [
                  {"type": "Feature", "properties": {"VALLEY": "West", "CENTRE": "%s"},
                   "geometry": {"type": "Polygon", "coordinates": [%s]}},
                  {"type": "Feature", "properties": {"VALLEY": "%s", "CENTRE": "geneva"},
                   "geometry": {"type": "Polygon", "coordinates": [[[%s,60],[32,60],[32,60.5],[31,60.5],[%4$s,60]]]}}]}
                """.formatted(western, westRings, MARKUP, eastBegins);
    }

    @Test
    void aFileIsMappedPreviewedActivatedComparedAndRolledBack(@TempDir Path folder) throws IOException {
        node.as("admin")
                .put(
                        LAYER + "?service=urn:service:sos&name=VALLEY&uri=sip:%7BCENTRE%7D@beacon112.example",
                        valleys("bern", SQUARE, 31))
                .object();
        page.tolerate("status of 400");
        page.signIn("gis-editor", "boundaries");
        ask("47.377", "8.54");
        page.showsAll(".explanation", "Goes to zurich", "Zurich Emergency Centre serves");
        page.review("boundaries");

        page.clickOn("Upload boundaries");
        page.type(
                "[name=file]",
                Files.writeString(folder.resolve("valleys.geojson"), valleys("zurich", SQUARE + "," + LAKE, 30.8))
                        .toString());
        page.showsAll(".mapping tr", "VALLEY", MARKUP);
        page.clickOn("Preview");
        page.shows(".notice.danger", "uri");
        page.fill("[name=uri]", "sip:{CENTRE}@beacon112.example");
        page.fill("[name=name]", "VALLEY");
        page.review("boundaries-mapping");
        page.clickOn("Preview");
        page.shows(".preview path.gap", "");
        page.shows(".preview path.overlap", "");
        page.showsAll(".flaws tr", "Overlap", MARKUP);
        page.shows(".area-name", MARKUP);
        page.review("boundaries-preview");
        assertThat(live()).isEqualTo(1);

        page.clickOn("Save as draft");
        page.clickOn("Save as draft");
        page.showsAll(".changes tr", "West", "Changed", "sip:bern@", "sip:zurich@");
        page.shows("path.before", "");
        page.shows("path.gap", "");
        page.clickAt(".map", -200, -60);
        page.showsAll(".probe", "As if version 2 were live", "Goes to zurich");
        assertThat(page.texts("main img:not(.leaflet-tile)")).isEmpty();
        page.review("boundaries-versions");
        assertThat(live()).isEqualTo(1);

        page.click("[data-key='2'] .activate");
        page.clickOn("Activate");
        page.shows(".page-header", "Version 2 is live");
        assertThat(live()).isEqualTo(2);
        page.script("document.querySelector('.versions').scrollIntoView()");
        page.screenshot("boundaries-changes");

        page.clickOn("Roll back");
        page.clickOn("Roll back");
        page.shows(".page-header", "Version 1 is live");
        page.go("boundaries");
        page.shows("h1", "Boundaries");
        ask("60.4", "30.1");
        page.shows(".explanation", "Goes to bern");
    }

    private void ask(String lat, String lon) {
        page.fill("[name=lat]", lat);
        page.fill("[name=lon]", lon);
        page.clickOn("Ask");
    }

    private int live() {
        return node.as("gis-editor").get(LAYER + "/versions").object().getInt("live");
    }
}
