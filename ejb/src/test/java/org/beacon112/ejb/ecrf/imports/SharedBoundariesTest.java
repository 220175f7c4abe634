package org.beacon112.ejb.ecrf.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;

/** The real files beside the checkout. */
class SharedBoundariesTest {
    private static final Path FOLDER = Path.of(System.getProperty("beacon112.root"), "..", "shared", "boundaries");
    private static final double METRES_PER_DEGREE = 111_195;

    @TempDir
    Path directory;

    @BeforeEach
    void requireFolder() {
        assumeTrue(Files.isDirectory(FOLDER), "../shared/boundaries is absent");
    }

    @ParameterizedTest
    @CsvSource({"ch-municipalities-2015, 2369", "europe-countries, 52"})
    void geoJsonLoads(String name, int features) throws Exception {
        LayerImport read = read(FOLDER.resolve(name + ".geojson"));
        assertThat(read.layer().boundaries()).hasSize(features);
        assertThat(read.warnings().toList()).extracting(Warning::kind).doesNotContain(Kind.REPAIRED, Kind.CRS);
        assertThat(read.warnings().toList())
                .noneMatch(warning -> warning.message().contains("too large"));
    }

    @Test
    void viennaOverlapsItsOwnDistricts() throws Exception {
        Path file = FOLDER.resolve("at-districts-2021.geojson");
        assertThat(overlaps(read(file)))
                .filteredOn(message -> message.contains("(Wien(Stadt))"))
                .hasSizeGreaterThanOrEqualTo(23);
        assertThat(overlaps(read(file, "where=iso!=900"))).isEmpty();
    }

    @Test
    void theGeoPackageInLv95LiesOnTheCantonsInWgs84() throws Exception {
        LayerImport read = read(FOLDER.resolve("original/ch-cantons-2025-lv95.gpkg"));
        assertThat(read.crs()).isEqualTo("EPSG:2056 (CH1903+ / LV95)");
        assertThat(read.layer().boundaries()).hasSize(26);
        double[] metres = distances(read, "ch-cantons-2025");
        assertThat(metres[metres.length - 1]).isLessThan(1);
    }

    @Test
    void theShapefileInLv95LiesOnTheDistrictsInWgs84() throws Exception {
        LayerImport read = read(zip("zh-districts-2025-lv95", "shp", "shx", "dbf", "prj", "cpg"));
        assertThat(read.layer().boundaries()).hasSize(12);
        double[] metres = distances(read, "ch-districts-2025");
        assertThat(metres[metres.length - 1]).isLessThan(1);
    }

    /** It is drawn for 1:200,000, so that no more than its typical vertex can be near. */
    @Test
    void theShapefileInLv03LiesOnTheCantonsInWgs84() throws Exception {
        Path zip = zip("VECTOR200_KANTONSGEBIET", "shp", "shx", "dbf", "prj");
        assertThat(read(zip).layer().boundaries()).hasSize(62);
        LayerImport read = read(zip, "where=ICC=CH");
        assertThat(read.crs()).isEqualTo("EPSG:21781 (CH1903 / LV03)");
        double[] metres = distances(read, "ch-cantons-2025");
        assertThat(metres[metres.length / 2]).isLessThan(10);
    }

    @Test
    void aMissingPrjIsNamedAndCanBeMadeUpFor() throws Exception {
        Path zip = zip("zh-districts-2025-lv95", "shp", "dbf");
        assertThatThrownBy(() -> read(zip))
                .hasMessageContainingAll("feature 1 (Pfäffikon)", ".prj is missing", "EPSG:2056");
        assertThat(read(zip, "crs=EPSG:2056").layer().boundaries()).hasSize(12);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "ch-bern-addresses | 22373 | Aarbergergasse 1, 3011 Bern, CH",
                "ch-localities-postcodes | 5771 | 8914 Aeugst am Albis, ZH, CH"
            })
    void addressesLoadWithNoMappingButTheCountry(String name, int points, String first) throws Exception {
        LayerImport read = TestImports.read(FOLDER.resolve("addresses/" + name + ".csv"), "civic.country=CH");
        assertThat(read.layer().addresses()).hasSize(points);
        assertThat(read.layer().addresses().get(0).address().describe()).isEqualTo(first);
    }

    /** From each vertex to the outline of the same name, in ascending order; a degree of longitude is overrated. */
    private static double[] distances(LayerImport read, String reference) throws Exception {
        List<Boundary> known =
                read(FOLDER.resolve(reference + ".geojson")).layer().boundaries();
        return read.layer().boundaries().stream()
                .flatMapToDouble(boundary -> {
                    Geometry same = known.stream()
                            .filter(other -> other.mapping()
                                    .displayName()
                                    .equals(boundary.mapping().displayName()))
                            .findFirst()
                            .orElseThrow()
                            .geometry();
                    IndexedFacetDistance outline = new IndexedFacetDistance(same);
                    Coordinate[] vertices = boundary.geometry().getCoordinates();
                    return Arrays.stream(vertices)
                            .mapToDouble(
                                    at -> outline.distance(same.getFactory().createPoint(at)) * METRES_PER_DEGREE);
                })
                .sorted()
                .toArray();
    }

    private static List<String> overlaps(LayerImport read) {
        return read.warnings().toList().stream()
                .filter(warning -> warning.kind() == Kind.OVERLAP && warning.squareMetres() > 500_000)
                .map(Warning::message)
                .toList();
    }

    private static LayerImport read(Path file, String... more) throws Exception {
        return TestImports.read(
                file,
                Stream.concat(Stream.of("service=urn:service:sos", "uri=sip:{name|slug}@psap.example"), Stream.of(more))
                        .toArray(String[]::new));
    }

    private Path zip(String name, String... extensions) throws IOException {
        Path file = directory.resolve("upload");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            for (String extension : extensions) {
                zip.putNextEntry(new ZipEntry(name + "." + extension));
                Files.copy(FOLDER.resolve("original/" + name + "." + extension), zip);
            }
        }
        return file;
    }
}
