package org.beacon112.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.cli.upkeep.TestData.BACKUP;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.beacon112.cli.upkeep.Outcome;
import org.beacon112.cli.upkeep.TestData;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code beacon backup} and {@code beacon restore} on a stopped node. {@code UpgradeIT} has the running one. */
class BackupTest {
    @TempDir
    Path work;

    @Test
    void everyValueSurvivesTheWayToPostgresAndBack() throws Exception {
        String postgres = TestData.postgres();
        Path data = work.resolve("data");
        Outcome.of("restore", BACKUP, "--data", data, "--db", postgres).succeeded();
        assertThat(data.resolve("database")).doesNotExist();
        assertThat(TestData.column(postgres, "select distinct st_astext(centre) from device_location"))
                .containsExactly("POINT(8.5402 47.3771)");

        TestData.execute(postgres, "create table the_operators_own (note varchar)");
        TestData.execute(postgres, "delete from conversation_note");
        assertThat(Outcome.of("restore", BACKUP, "--data", work.resolve("other"), "--db", postgres)
                        .failed())
                .contains("There is data in the database", "--replace")
                .doesNotContain("password");
        Matcher aside = Pattern.compile("beacon112_replaced_\\w+")
                .matcher(Outcome.of("restore", BACKUP, "--data", data, "--replace")
                        .succeeded());
        assertThat(aside.find()).isTrue();
        assertThat(TestData.column(postgres, "select id from " + aside.group() + ".conversation"))
                .hasSize(4);
        assertThat(TestData.column(postgres, "select count(*) from the_operators_own"))
                .containsExactly("0");
        assertThat(Outcome.of("doctor", "--data", data).output()).contains("DROP SCHEMA " + aside.group());

        // The restored settings name the database; a backup's never lead there.
        Path back = work.resolve("back");
        assertThat(Outcome.of("restore", backUp(data), "--data", back).succeeded())
                .contains("the embedded database");
        assertThat(back.resolve("beacon112.properties")).content().doesNotContain("database.");
        assertThat(lines(backUp(back), Layout.DATABASE))
                .containsExactlyInAnyOrderElementsOf(lines(BACKUP, Layout.DATABASE));
    }

    @Test
    void aNodeIsReplacedOnlyWhenAskedAndThenSetAside() throws Exception {
        Path data = work.resolve("data");
        Outcome.of("restore", BACKUP, "--data", data).succeeded();
        Files.writeString(data.resolve("credentials.properties"), "admin=newer\n");
        Path newer = Files.createDirectory(data.resolve("recordings/" + UUID.randomUUID()));
        TestData.execute(TestData.embedded(data), "insert into installation values ('newer', 'value')");
        String query = "select content from installation where name = 'newer'";

        assertThat(Outcome.of("restore", BACKUP, "--data", data).failed()).contains("holds a node already");
        assertThat(data.resolve("credentials.properties")).hasContent("admin=newer");

        Matcher former = Pattern.compile("former files are in (.*)\\.")
                .matcher(Outcome.of("restore", BACKUP, "--data", data, "--replace")
                        .succeeded());
        assertThat(former.find()).isTrue();
        Path aside = Path.of(former.group(1));
        assertThat(aside.resolve("credentials.properties")).hasContent("admin=newer");
        assertThat(TestData.column(TestData.embedded(aside), query)).containsExactly("value");
        assertThat(TestData.column(TestData.embedded(data), query)).isEmpty();
        assertThat(newer).exists();
        assertThat(Files.getPosixFilePermissions(data.resolve("credentials.properties")))
                .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }

    @Test
    void theFilesThatTheSettingsNameComeAlongFromAnywhere() throws Exception {
        Path data = work.resolve("data");
        Outcome.of("restore", BACKUP, "--data", data).succeeded();
        Files.writeString(work.resolve("users"), "admin=elsewhere\n");
        Path recording = Files.createDirectories(work.resolve("volume/" + UUID.randomUUID()));
        FileTime ended = FileTime.from(Instant.parse("2020-01-02T03:04:05Z"));
        Files.setLastModifiedTime(Files.writeString(recording.resolve("text.jsonl"), "{}"), ended);
        Path config = Files.writeString(
                work.resolve("node.properties"),
                "# Ours\nroles=ecrf\nconsole.credentials=users\nrecording.directory=volume\n");

        Path restored = work.resolve("restored");
        Outcome.of("restore", backUp(data, "--config", config), "--data", restored)
                .succeeded();

        Path settings = restored.resolve("beacon112.properties");
        assertThat(settings).content().startsWith("# Ours").doesNotContain("volume");
        assertThat(Settings.read(settings).get(Keys.CREDENTIALS).orElseThrow())
                .startsWith(restored)
                .hasContent("admin=elsewhere");
        Path copy = restored.resolve("recordings").resolve(recording.getFileName());
        assertThat(List.of(Files.getLastModifiedTime(copy), Files.getLastModifiedTime(copy.resolve("text.jsonl"))))
                .containsOnly(ended);
        assertThat(Outcome.of("backup", work, "--data", data, "--without-recordings")
                        .succeeded())
                .contains("recordings: 0");
        assertThat(Outcome.of("backup", config, "--data", data).failed()).contains("exists already");
    }

    @Test
    void aCutOrDamagedBackupIsRefusedBeforeAnythingIsMade() throws Exception {
        byte[] whole = Files.readAllBytes(BACKUP);
        for (int length : List.of(0, 100, whole.length / 2, whole.length - 1)) {
            assertThat(refusal(Arrays.copyOf(whole, length))).contains("cut short");
        }
        byte[] flipped = whole.clone();
        flipped[2000] ^= 1;
        assertThat(refusal(flipped)).contains("database.jsonl in it is damaged");
    }

    @Test
    void aChangedByteIsEitherNoticedOrOfNoAccount() throws Exception {
        byte[] whole = Files.readAllBytes(BACKUP);
        Path file = work.resolve("changed.zip");
        String summary =
                Outcome.of("restore", "--check", Files.write(file, whole)).succeeded();
        // Denser in the manifest and the ZIP's directory, at the end.
        for (int at = 0; at < whole.length; at += at < whole.length - 2000 ? 499 : 13) {
            byte[] changed = whole.clone();
            changed[at] ^= 0x55;
            try (Archive archive = Archive.open(Files.write(file, changed))) {
                assertThat(summary).contains(archive.summary());
                assertThat(archive.read(Layout.DATABASE))
                        .hasSameContentAs(new ByteArrayInputStream(entry(BACKUP, Layout.DATABASE)));
            } catch (IOException e) {
                assertThat(e.getMessage()).as("at %d", at).isNotBlank();
            }
        }
    }

    @Test
    void aWellFormedBackupIsRefusedForWhatItHolds() throws Exception {
        String whole = "{\"schema\":14}\n{\"sequences\":{}}\n";
        assertThat(refusal(made(whole.replace("14", "9999"), "data/x"))).contains("A later release");
        assertThat(refusal(made("{\"schema\":14}\n", "data/x"))).contains("snapshot is cut short");
        assertThat(refusal(made(whole, "data/../outside"))).contains("belongs in no backup");

        Path data = work.resolve("data");
        Outcome.of("restore", BACKUP, "--data", data).succeeded();
        Path lacking = Files.write(work.resolve("lacking.zip"), made(whole, "data/x"));
        assertThat(Outcome.of("restore", lacking, "--data", data, "--replace").failed())
                .contains("lacks the tables", "Nothing was replaced");
        assertThat(TestData.column(TestData.embedded(data), "select id from conversation"))
                .hasSize(4);
        assertThat(data).isDirectoryNotContaining("glob:**/{x,restoring-*,replaced-*}");
    }

    private byte[] made(String database, String otherFile) throws IOException {
        Path file = Files.createTempFile(work, null, null);
        try (ArchiveWriter archive = new ArchiveWriter(file)) {
            archive.add(Layout.DATABASE, Instant.EPOCH, out -> out.write(database.getBytes(UTF_8)));
            archive.add(Layout.SETTINGS, Instant.EPOCH, out -> out.write("roles=ecrf".getBytes(UTF_8)));
            archive.add(otherFile, Instant.EPOCH, out -> out.write(1));
            archive.finish(Instant.EPOCH);
        }
        return Files.readAllBytes(file);
    }

    private String refusal(byte[] backup) throws IOException {
        Path data = work.resolve("untouched");
        String output = Outcome.of("restore", Files.write(work.resolve("bad.zip"), backup), "--data", data)
                .failed();
        assertThat(data).doesNotExist();
        assertThat(output).hasLineCount(1);
        return output;
    }

    private Path backUp(Path data, Object... options) {
        Path file = work.resolve(UUID.randomUUID() + ".zip");
        Outcome.of(Stream.concat(Stream.of("backup", file, "--data", data), Stream.of(options))
                        .toArray())
                .succeeded();
        return file;
    }

    private static List<String> lines(Path backup, String name) throws IOException {
        return new String(entry(backup, name), UTF_8).lines().toList();
    }

    private static byte[] entry(Path backup, String name) throws IOException {
        try (ZipFile zip = new ZipFile(backup.toFile())) {
            return zip.getInputStream(zip.getEntry(name)).readAllBytes();
        }
    }
}
