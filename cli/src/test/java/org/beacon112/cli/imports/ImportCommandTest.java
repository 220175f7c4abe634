package org.beacon112.cli.imports;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.beacon112.cli.Beacon;
import org.beacon112.cli.node.Failure;
import org.beacon112.cli.node.Times;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportCommandTest {
    @TempDir
    Path directory;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--json | 2 | Give either a FILE or one action",
                "a.shp --rollback | 2 | Give either a FILE or one action",
                "--rollback | 2 | --rollback needs --layer",
                "--layer a --remove --dry-run | 2 | --dry-run does not go with --remove",
                "--layer a --rollback --from 22:00 | 2 | --from does not go with --rollback",
                "--list | 1 | No node has run on",
                "--list --url ftp://127.0.0.1 | 1 | --url must be like"
            })
    void aMistakeIsOneSentence(String arguments, int status, String sentence) {
        StringWriter err = new StringWriter();
        String[] all = Stream.concat(
                        Stream.of("import", "--data", directory.toString()), Stream.of(arguments.split(" ")))
                .toArray(String[]::new);
        assertThat(Beacon.commandLine().setErr(new PrintWriter(err, true)).execute(all))
                .isEqualTo(status);
        assertThat(err.toString()).startsWith(sentence).hasLineCount(1);
    }

    @ParameterizedTest
    @CsvSource({
        "22:00, 2027-03-27T21:00:00Z",
        "6:00, 2027-03-28T04:00:00Z",
        "2027-07-01, 2027-06-30T22:00:00Z",
        "2027-07-01 22:00, 2027-07-01T20:00:00Z",
        "2027-07-01T22:00-01:00, 2027-07-01T23:00:00Z"
    })
    void timesAreLocalAndFollowTheChangeToSummerTime(String text, Instant meant) throws Failure {
        assertThat(new Times(ZoneId.of("Europe/Zurich")).parse(text, Instant.parse("2027-03-27T12:00:00Z")))
                .isEqualTo(meant);
    }

    @Test
    void aShapefileTravelsWithItsPartsInAnyLetterCase() throws Exception {
        for (String name : List.of("Areas.SHP", "areas.dbf", "Areas.prj", "Areas.qix", "Other.shx")) {
            Files.writeString(directory.resolve(name), name);
        }
        try (Parcel parcel = Parcel.of(directory.resolve("Areas.SHP"));
                ZipFile zip = new ZipFile(parcel.file().toFile())) {
            assertThat(zip.stream().map(ZipEntry::getName))
                    .containsExactlyInAnyOrder("Areas.shp", "Areas.dbf", "Areas.prj");
        }
    }

    @Test
    void aFileThatIsTooLargeOrStillOpenDoesNotTravel() throws Exception {
        Path file = directory.resolve("a.gpkg");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength((512L << 20) + 1);
        }
        assertThatThrownBy(() -> Parcel.of(file)).hasMessageContaining("limit of 512 MiB");
        Files.writeString(directory.resolve("a.gpkg-wal"), "edits");
        assertThatThrownBy(() -> Parcel.of(file)).hasMessageContaining("Close the GeoPackage");
    }

    @Test
    void aNameCannotSteerTheTerminal() {
        StringWriter out = new StringWriter();
        new Report(new PrintWriter(out, true), new Times(ZoneId.of("UTC"))).line("%s", "a\033[2J%n\nb");
        assertThat(out.toString().lines()).containsExactly("a\uFFFD[2J%n\uFFFDb");
    }
}
