package org.beacon112.gis.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.beacon112.gis.GisException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Coordinate;

class CrsTest {
    private static final String GRS_80 = "6378137.0,298.257222101";

    /** The projected coordinates are PROJ 9.1's. */
    @ParameterizedTest
    @CsvSource({
        "2056, 2683175.36, 1247934.94, 8.54, 47.377",
        "21781, 499999.85, 117776.86, 6.143, 46.204",
        "31287, 625864.81, 483162.66, 16.373, 48.208",
        "31256, 3037.36, 341067.10, 16.373, 48.208",
        "31283, 3037.36, 5341067.10, 16.373, 48.208",
        "25832, 477261.93, 5550909.54, 8.682, 50.11",
        "31467, 3477327.75, 5552690.79, 8.682, 50.11",
        "2154, 652307.97, 6862081.06, 2.35, 48.857",
        "27700, 530016.01, 180335.26, -0.128, 51.507",
        "28992, 121819.37, 487013.76, 4.9, 52.37",
        "31370, 148820.22, 170733.06, 4.352, 50.847",
        "5514, -742890.41, -1042941.73, 14.42, 50.088",
        "3035, 2665402.84, 1946531.12, -9.14, 38.72",
        "2100, 476138.59, 4203342.44, 23.73, 37.98",
        "3857, 828996.25, 5933590.48, 7.447, 46.948",
        "4149, 7.447952, 46.949322, 7.447, 46.948",
        "2263, 988405.59, 215436.90, -73.985, 40.758",
    })
    void aPlaceIsWithinThreeMetresOfWhereProjPutsIt(String code, double x, double y, double lon, double lat)
            throws Exception {
        Crs crs = Crs.of(code);
        assertThat(metres(crs.toWgs84(x, y).orElseThrow(), lon, lat)).isLessThan(3);
        assertThat(crs.hasKnownDatum()).isTrue();
        assertThat(crs.looksSwapped(x, y)).isFalse();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "2056",
                " epsg:2056",
                "EPSG 2056",
                "urn:ogc:def:crs:EPSG::2056",
                "http://www.opengis.net/def/crs/EPSG/0/2056",
                "PROJCRS[\"x\",BASEGEOGCRS[\"y\",ID[\"EPSG\",4150]],ID[\"EPSG\",2056]]",
                "COMPD_CS[\"x\",PROJCS[\"y\",AUTHORITY[\"EPSG\",\"2056\"]],VERT_CS[\"z\"]]"
            })
    void aCodeMayBeSpeltInManyWays(String text) throws Exception {
        assertThat(Crs.of(text).name()).isEqualTo("EPSG:2056 (CH1903+ / LV95)");
    }

    @Test
    void aPrjWithoutACodeIsKnownByItsNumbersAndDatum() throws Exception {
        assertThat(Crs.of(prj("ETRS_1989", GRS_80, 9)).name()).startsWith("EPSG:25832");
        assertThat(Crs.of(prj("European_1950", "6378388.0,297.0", 9)).name()).startsWith("EPSG:23032");
        assertThatThrownBy(() -> Crs.of(prj("Local", "6378388.0,297.0", 9)))
                .hasMessageContainingAll("datum", "resembles EPSG:", "'crs'");
    }

    @Test
    void anUnlistedSystemOnAModernEllipsoidIsTakenWithReserve() throws Exception {
        Crs crs = Crs.of(prj("Local", GRS_80, 9.25));
        assertThat(metres(crs.toWgs84(500_000, 4_982_950.4).orElseThrow(), 9.25, 45))
                .isLessThan(1);
        assertThat(crs.hasKnownDatum()).isFalse();
    }

    @Test
    void whatCannotBeConvertedIsRefused() throws Exception {
        assertThatThrownBy(() -> Crs.of("EPSG:99999")).hasMessageContaining("'EPSG:99999' is not known");
        assertThatThrownBy(() -> Crs.of("EPSG:4807")).hasMessageContaining("cannot be converted");
        assertThatThrownBy(() -> Crs.of("PROJCS[".repeat(1000))).hasMessageContaining("damaged");
        assertThat(Crs.of("urn:ogc:def:crs:OGC:1.3:CRS84").toWgs84(7, 91)).isEmpty();
    }

    @Property(seed = "112", tries = 300)
    void aChangedCharacterGivesASystemOrACause(
            @ForAll @IntRange(max = 1000) int at, @ForAll @Chars({'[', ']', '"', ',', '7', 'x', ' '}) char value) {
        StringBuilder text = new StringBuilder(prj("ETRS_1989", GRS_80, 9));
        text.setCharAt(at % text.length(), value);
        try {
            assertThat(Crs.of(text.toString()).isGeographic()).isFalse();
        } catch (GisException e) {
            assertThat(e.getMessage()).contains("WGS 84");
        }
    }

    private static String prj(String datum, String spheroid, double meridian) {
        return """
                PROJCS["Grid",GEOGCS["GCS_%1$s",DATUM["D_%1$s",SPHEROID["Any",%2$s]],PRIMEM["Greenwich",0.0],
                UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],
                PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",%3$s],
                PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]""".formatted(datum, spheroid, meridian);
    }

    private static double metres(Coordinate place, double lon, double lat) {
        return 111_195 * Math.hypot(place.y - lat, (place.x - lon) * Math.cos(Math.toRadians(lat)));
    }
}
