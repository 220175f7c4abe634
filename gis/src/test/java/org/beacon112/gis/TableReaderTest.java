package org.beacon112.gis;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableReaderTest {
    private static final String CLEAN = "street,no,lat\nBärenplatz,1,46\nRue du Rhône,,47\n";
    private static final List<Map<String, String>> ROWS = List.of(
            Map.of("street", "Bärenplatz", "no", "1", "lat", "46"),
            Map.of("street", "Rue du Rhône", "no", "", "lat", "47"));

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "X-UTF-32LE-BOM", "windows-1252"})
    void everyEncodingGivesTheSameRows(String charset) throws Exception {
        assertThat(rows(Read.of(CLEAN.getBytes(Charset.forName(charset))))).isEqualTo(ROWS);
    }

    @Test
    void aStatedEncodingIsTakenWithoutARemark() throws Exception {
        Charset polish = Charset.forName("windows-1250");
        Read read = Read.of("a;b\nŁódź;1\n".getBytes(polish), new Dataset.Options(null, polish, 1));
        assertThat(rows(read)).containsExactly(Map.of("a", "Łódź", "b", "1"));
        assertThat(read.remarks()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\uFEFF# Source: here, and there\r\nstreet;no;lat\r\nBärenplatz;1;46\r\nRue du Rhône;;47",
                "sep=;\nstreet;no;lat\nBärenplatz;1;46\n;;\n\nRue du Rhône;;47\n",
                "Addresses,,\nAs of,2026,\n,,\nstreet,no,lat\nBärenplatz,1,46\nRue du Rhône,,47\n",
                "Addresses, Bern\nstreet\tno\tlat\t\rBärenplatz\t1\t46\t\rRue du Rhône\t\t47\t\r",
                ",street,no,lat\n,\"Bärenplatz\", \"1\" ,46\n,street,no,lat\n# more\n,Rue du Rhône\u00a0,,47\n",
                "street|no|lat\nBa\u0308renplatz|1|46\nRue du Rhône||47\n"
            })
    void tablesAsTheyAreSavedGiveTheSameRows(String text) throws Exception {
        assertThat(rows(read(text))).isEqualTo(ROWS);
    }

    @Test
    void decimalCommasDoNotMakeTheCommaTheSeparator() throws Exception {
        assertThat(rows(read("Bern, 2026, all\nlon;lat\n7,4;46,9\n7,5;46,8\n")).get(0))
                .isEqualTo(Map.of("lon", "7,4", "lat", "46,9"));
    }

    @Test
    void aBrokenRowIsNamedByItsLine() {
        assertThatThrownBy(() -> read(CLEAN + "Bern, Marktgasse,2,46\n"))
                .hasMessageStartingWith("line 4: it has 4 values");
        assertThatThrownBy(() -> read("lon,lat\n7,4,46,9\n7,5,46,8\n"))
                .hasMessageStartingWith("line 2: it has 4 values");
        assertThatThrownBy(() -> read(CLEAN + "\"Marktgasse,2,46\nKramgasse,3,46\n"))
                .hasMessageStartingWith("line 4: a quotation mark is not closed");
        assertThatThrownBy(() -> read(CLEAN + "x".repeat(2_000_000))).hasMessageContaining("too long");
        assertThatThrownBy(() -> read(" \n")).hasMessageContaining("empty");
        assertThatThrownBy(() -> read("%PDF\1\2\3,x")).hasMessageContaining("no known format");
    }

    @Property(seed = "112", tries = 300)
    void quotedValuesReadBackWhateverTheSeparator(
            @ForAll("cells") List<List<String>> cells, @ForAll @IntRange(max = 3) int which)
            throws IOException, GisException {
        String separator = ",;\t|".substring(which, which + 1);
        String text = String.join(separator, "one", "two", "three") + "\n"
                + cells.stream()
                        .map(row -> row.stream()
                                .map(cell -> '"' + cell.replace("\"", "\"\"") + '"')
                                .collect(Collectors.joining(separator)))
                        .collect(Collectors.joining("\n"));
        assertThat(rows(read(text)))
                .extracting(row -> List.copyOf(row.values()))
                .isEqualTo(cells);
    }

    @Provide
    Arbitrary<List<List<String>>> cells() {
        return Arbitraries.strings()
                .withChars("aü1,;|\"")
                .ofMinLength(1)
                .ofMaxLength(6)
                .list()
                .ofSize(3)
                .list()
                .ofMinSize(1)
                .ofMaxSize(5);
    }

    private static Read read(String text) throws IOException, GisException {
        return Read.of(text.getBytes(UTF_8));
    }

    private static List<Map<String, String>> rows(Read read) {
        return read.features().stream().map(Feature::properties).toList();
    }
}
