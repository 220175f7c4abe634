package org.beacon112.cli.backup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.util.List;
import org.beacon112.cli.upkeep.Postgres;
import org.beacon112.cli.upkeep.TestData;
import org.beacon112.persistence.Schema;
import org.beacon112.persistence.snapshot.Glance;
import org.beacon112.persistence.snapshot.SnapshotReader;
import org.beacon112.persistence.snapshot.SnapshotWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The snapshot against the newest schema, so that a migration which it cannot follow fails here. */
class SnapshotTest {
    @TempDir
    Path work;

    @ParameterizedTest
    @ValueSource(strings = {"embedded", "postgis"})
    void holdsEveryTableAsItWasAtOneMomentWhileWritersGoOn(String kind) throws Exception {
        String url = kind.equals("postgis") ? TestData.postgres() : TestData.embedded(work);
        try (Connection connection = DriverManager.getConnection(url)) {
            Schema.migrate(url, "", "", null, Schema.latest());
            // Enough in an early table that bytes come out before the last is read.
            TestData.execute(url, "insert into installation values ('long', repeat('x', 100000))");
            TestData.execute(url, "insert into stored_setting values ('before', '')");
            ByteArrayOutputStream out = new ByteArrayOutputStream() {
                @Override
                public synchronized void write(byte[] bytes, int offset, int length) {
                    if (size() == 0) {
                        assertThatCode(() -> TestData.execute(url, "update stored_setting set name = 'after'"))
                                .doesNotThrowAnyException();
                    }
                    super.write(bytes, offset, length);
                }
            };

            SnapshotWriter.write(connection, out);

            assertThat(out.toString(UTF_8)).contains("[\"before\"").doesNotContain("[\"after\"");
            assertThat(Glance.at(connection).settings()).containsOnlyKeys("after");
            List<String> tables = Postgres.column(
                    connection,
                    "select lower(table_name) from information_schema.tables where table_schema = current_schema and"
                            + " table_type = 'BASE TABLE' and table_name not in ('flyway_schema_history', 'spatial_ref_sys')");
            assertThat(new SnapshotReader(new ByteArrayInputStream(out.toByteArray()))
                            .survey()
                            .rows())
                    .containsOnlyKeys(tables);
        }
    }

    @Test
    void carriesKindsOfColumnThatNoMigrationHasYet() throws Exception {
        String columns = "alter table phrase add (serial bigint generated always as identity, share double precision,"
                + " born date, twice bigint generated always as (place * 2))";
        String source = TestData.embedded(work.resolve("source"));
        String target = TestData.embedded(work.resolve("target"));
        try (Connection from = DriverManager.getConnection(source);
                Connection to = DriverManager.getConnection(target)) {
            for (String url : List.of(source, target)) {
                Schema.migrate(url, "", "", null, Schema.latest());
                TestData.execute(url, columns);
            }
            String insert =
                    "insert into phrase (id, place, texts, share, born) values ('%s', 4, '', 0.1, '2001-02-03')";
            TestData.execute(source, insert.formatted("old"));
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            SnapshotWriter.write(from, out);

            new SnapshotReader(new ByteArrayInputStream(out.toByteArray())).load(to);

            TestData.execute(target, insert.formatted("new"));
            assertThat(Postgres.column(to, "select concat_ws(' ', id, serial, share, born, twice) from phrase"))
                    .containsExactlyInAnyOrder("old 1 0.1 2001-02-03 8", "new 2 0.1 2001-02-03 8");
            TestData.execute(source, "alter table phrase add lengths integer array");
            assertThatThrownBy(() -> SnapshotWriter.write(from, out)).hasMessageContaining("phrase.lengths");
        }
    }
}
