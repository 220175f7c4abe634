package org.beacon112.ejb.ecrf.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.beacon112.ejb.ecrf.AddressPoint;
import org.beacon112.ejb.ecrf.Boundary;
import org.beacon112.ejb.ecrf.imports.Warning.Kind;
import org.beacon112.protocol.location.CivicAddress;
import org.beacon112.protocol.location.Position;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MappingTest {
    private static final String SOS = "service=urn:service:sos";
    private static final String AREAS = """
            [{"properties": {"Kt_Nr": 17.0, "NAME": "St. Gallen/Süd", "country": "CH", "SERVICE_NU": 117, "sip": "sip:a@b"},
              "geometry": {"coordinates": [[[0, 0], [1, 0], [1, 1], [0, 0]]]}},
             {"properties": {"Kt_Nr": 99, "NAME": "Tirol", "country": "AT", "sip": "sip:c@d"},
              "geometry": {"coordinates": [[[2, 0], [3, 0], [3, 1], [2, 0]]]}}]""";
    private static final String ADDRESSES = """
            Strasse;Hausnummer;PLZ;Ort;Breitengrad;Längengrad
            Bärenplatz;2a;3011.0;Bern;46,948;7,444
            Badgasse;40;3011;Bern;;
            Weg;1;3011;Bern;0;0
            ;;;;46,9;7,4
            Total;43;9033;;93,8;14,8
            """;

    @ParameterizedTest
    @CsvSource({
        "sip:{kt nr}@psap.example, sip:17@psap.example",
        "sip:{name|slug}@{country|lower}.example, sip:st-gallen-sud@ch.example",
        "sip:{NAME}@psap.example, sip:St.%20Gallen/S%C3%BCd@psap.example",
        "SIP, sip:a@b",
        "{sip}, sip:a@b",
        "LOST:ECRF.{country}.example, lost:ecrf.ch.example"
    })
    void aTemplateIsFilledFromColumnsInAnySpelling(String template, String uri) throws Exception {
        Boundary boundary = TestImports.read("x", AREAS, SOS, "uri=" + template)
                .layer()
                .boundaries()
                .get(0);
        assertThat(boundary.mapping().uri()).isEqualTo(uri);
        assertThat(boundary.mapping().serviceNumber()).isEqualTo("117");
        assertThat(boundary.civic())
                .as("a polygon's column 'country' is not taken unasked")
                .isNull();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            quoteCharacter = '"',
            value = {
                "name={Kanton} # feature 1 (St. Gallen/Süd): the property 'Kanton' is missing or empty (it has: Kt_Nr, NAME,",
                "name={NAME} {SERVICE_NU} # feature 2 (Tirol): the property 'SERVICE_NU' is missing or empty",
                "serviceNumber={Notruf} # no feature has the column 'Notruf'",
                "where=Land!=AT # no feature has the column 'Land'",
                "where=country=FR # none of the file's 2 features meets",
                "where=country # COLUMN=VALUE",
                "name={NAME # a brace too many or too few",
                "name={NAME|bold} # unknown filter",
                "civic.country=NAME # is no code of two letters",
                "civic.street=x # there is no option 'civic.street'",
                "URI=x # is given twice",
                "encoding=ansi # is not known",
                "axes=north # Give xy or yx"
            })
    void aWrongOptionIsNamed(String option, String cause) {
        assertThatThrownBy(() -> TestImports.read("x", AREAS, SOS, "uri=sip", option))
                .isInstanceOf(ImportException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void featuresAreFilteredAndKeepTheirNumbers() throws Exception {
        LayerImport read = TestImports.read("x", AREAS, SOS, "uri=sip", "where=country!=ch", "civic.country=country");
        assertThat(read.layer().boundaries()).singleElement().satisfies(tirol -> {
            assertThat(tirol.mapping().sourceId()).isEqualTo("x/2");
            assertThat(tirol.civic()).isEqualTo(new CivicAddress(Map.of("country", "AT")));
        });
        assertThat(read.mapping())
                .isEqualTo(Map.of(
                        "service", "urn:service:sos", "uri", "{sip}", "name", "{NAME}", "civic.country", "{country}"));
    }

    @Test
    void aTableWithUrisGivesCivicBoundariesAndTheirConflicts() throws Exception {
        LayerImport read = TestImports.read("x", """
                name,uri,country,A3,PC
                a,sip:a@b,ch,Zürich,
                b,sip:b@b,CH,,3011
                c,sip:c@b,CH,ZURICH,
                """, SOS);
        assertThat(read.layer().boundaries().get(1).civic().elements())
                .isEqualTo(Map.of("country", "CH", "PC", "3011"));
        assertThat(read.warnings().toList()).singleElement().satisfies(overlap -> {
            assertThat(overlap.kind()).isEqualTo(Kind.OVERLAP);
            assertThat(overlap.message()).startsWith("feature 1 (a) and feature 3 (c) lead to different URIs");
        });
    }

    @Test
    void aBoundaryNeedsAnAreaOrAnAddress() {
        String feature = "{\"properties\": {\"name\": \"a\", \"country\": \"CH\"}, \"geometry\": %s}";
        assertThatThrownBy(() -> TestImports.read("x", feature.formatted("null"), SOS, "uri=sip:a@b"))
                .hasMessageStartingWith("feature 1 (a): it has no area");
        String point = feature.formatted("{\"type\": \"Point\", \"coordinates\": [7, 46]}");
        assertThatThrownBy(() -> TestImports.read("x", point, SOS, "uri=sip:a@b"))
                .hasMessageStartingWith("feature 1 (a): it is a Point");
    }

    @Test
    void addressesAreFoundByTheirUsualColumnsAndWhatIsLeftOutIsSaid() throws Exception {
        LayerImport read = TestImports.read("x", ADDRESSES, "civic.country=CH");
        assertThat(read.layer().addresses())
                .containsExactly(new AddressPoint(
                        new CivicAddress(
                                Map.of("country", "CH", "A3", "Bern", "RD", "Bärenplatz", "HNO", "2a", "PC", "3011")),
                        new Position(46.948, 7.444)));
        assertThat(read.warnings().toList())
                .extracting(Warning::message)
                .containsExactly(
                        "2 left out without coordinates: line 3, line 4",
                        "1 left out without an address: line 5",
                        "1 left out as a row of totals: line 6");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"3'011 | 3011", "3,011 | 3011", "3 011 | 3011", "110 00 | 110 00", "0901 | 0901"})
    void aPostcodeIsNoNumber(String saved, String meant) throws Exception {
        AddressPoint point = TestImports.read("x", "zip;x;y\n" + saved + ";7;46")
                .layer()
                .addresses()
                .get(0);
        assertThat(point.address().elements()).containsEntry("PC", meant);
    }

    @Test
    void oneSwappedRowAmongGoodOnesIsPointedOut() throws Exception {
        assertThat(TestImports.read("x", "street,x,y\nA,7,46\nB,46,7\nC,8,47\nD,-20,64")
                        .warnings()
                        .toList())
                .extracting(Warning::message)
                .singleElement()
                .asString()
                .startsWith("B seems to have its axes swapped");
    }

    @Test
    void aFaultInAddressesNamesItsLineOrColumn() {
        assertThatThrownBy(() -> TestImports.read("x", ADDRESSES.replace("Längengrad", "L")))
                .hasMessageContainingAll("the column for 'lon' is missing", "Breitengrad, L");
        assertThatThrownBy(() -> TestImports.read("x", ADDRESSES.replace("46,948", "7°4'")))
                .hasMessageStartingWith("line 2: lat '7°4'' is no number");
        assertThatThrownBy(() -> TestImports.read("x", ADDRESSES, "civic.RD=Strase"))
                .hasMessageContaining("no feature has the column 'Strase'");
        assertThatThrownBy(() -> TestImports.read("x", "zip;x;y\n3011;600,000;200,000", "crs=21781"))
                .hasMessageContaining("may be thousands or a fraction");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {"2600000 | 1200000", "2'600'000.0 | 1 200 000,00", "2.600.000,0 | 1,200,000", "2.6E6 | +1200000."})
    void projectedCoordinatesMayBeWrittenInManyWays(String east, String north) throws Exception {
        List<AddressPoint> points = TestImports.read("x", "PLZ;E;N\n3011;" + east + ";" + north, "crs=EPSG:2056")
                .layer()
                .addresses();
        assertThat(points.get(0).position().lat()).isCloseTo(46.951083, within(1e-5));
        assertThat(points.get(0).position().lon()).isCloseTo(7.438632, within(1e-5));
    }

    @Property(seed = "112")
    void aTemplateIsRefusedOrKeepsAllItsText(
            @ForAll @Chars({'{', '}', '|', 'a', '@'}) @StringLength(max = 10) String text) {
        try {
            Template template = Template.parse(text);
            StringBuilder rebuilt = new StringBuilder(template.literals().get(0));
            for (int i = 0; i < template.columns().size(); i++) {
                rebuilt.append('{')
                        .append(template.columns().get(i))
                        .append('}')
                        .append(template.literals().get(i + 1));
            }
            assertThat(rebuilt).hasToString(text.replace("|}", "}"));
        } catch (ImportException e) {
            assertThat(e.getMessage()).contains(text);
        }
    }
}
