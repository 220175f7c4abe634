package org.beacon112.it.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.beacon112.it.access.Staff.patch;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.it.harness.Api;
import org.beacon112.it.harness.App;
import org.beacon112.it.harness.Eventually;
import org.beacon112.it.harness.Instance;
import org.beacon112.it.harness.SharedServer;
import org.beacon112.it.harness.Sip;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Rows are made old in the database, and then seen to go. */
@ExtendWith(ArquillianExtension.class)
class RetentionIT {
    private static final String RETENTION = "/api/v1/directory/retention/node";

    private final Instance node = SharedServer.instance();
    private final Api admin = node.as("admin");

    @AfterEach
    void keepAgain() {
        set("\"conversation.retention\": null, \"audit.retention\": null, \"esrp.log-retention\": null,"
                + " \"lis.retention\": null, \"lis.audit-retention\": null, \"call-log.ladder-retention\": null");
    }

    @Test
    void aConversationIsErasedWholeButOnlyOnceTheOperatorAsks() throws Exception {
        String old = closedDaysAgo(40);
        String recent = closedDaysAgo(20);
        assertThat(tablesWith(old)).contains("conversation", "message", "location");

        // The audit log is swept after the conversations.
        Sql.run("insert into audit_entry (id, done_at, actor, kind, action) values"
                + " (-1, now() - interval '9 years', 'old', 'READ', 'old')");
        set("\"audit.retention\": \"3000d\"");
        Eventually.holds(() -> assertThat(Sql.column("select id from audit_entry where id = -1"))
                .isEmpty());
        assertThat(tablesWith(old)).contains("conversation");

        set("\"conversation.retention\": \"30d\"");
        Eventually.holds(() -> assertThat(tablesWith(old)).isEmpty());
        assertThat(tablesWith(recent)).contains("conversation", "message", "location");
        Eventually.holds(() -> assertThat(
                        admin.get("/api/v1/audit?q=erased+conversations").objects())
                .isNotEmpty());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            lis.retention       | 2h  | device_location | device | (device, source, stored_at, stored_by, pidf_lo) values ('%s', 'AML', now() - interval '%s', 'test', '') | 3 hours | 1 hour
            lis.audit-retention | 30d | location_read   | reader | (id, reader, read_at, asked_by, outcome) values (-(random() * 1e15), '%s', now() - interval '%s', 'identity', 'located') | 31 days | 29 days
            call-log.ladder-retention | 2d | sip_ladder | call_id | (id, call_id, started_at, messages, omitted) values (-(random() * 1e15), '%s', now() - interval '%s', '[]', 0) | 3 days | 1 day
            audit.retention     | 30d | audit_entry     | actor  | (id, actor, done_at, kind, action) values (-(random() * 1e15), '%s', now() - interval '%s', 'READ', 'test') | 31 days | 29 days
            """)
    void aShorterTimeErasesWhatIsOlderAndNoMore(
            String setting, String time, String table, String column, String row, String older, String younger)
            throws Exception {
        String mark = Sip.token();
        Sql.run("insert into " + table + " " + row.formatted(mark + "-older", older));
        Sql.run("insert into " + table + " " + row.formatted(mark + "-younger", younger));
        set("\"" + setting + "\": \"" + time + "\"");
        Eventually.holds(() -> assertThat(Sql.column(
                        "select " + column + " from " + table + " where " + column + " like '" + mark + "%'"))
                .containsExactly(mark + "-younger"));
    }

    @Test
    void theRoutingLogFollowsItsRetention() throws Exception {
        try (App app = App.at(node)) {
            app.start(App.ZURICH);
            admin.act(app.callId(), "close", "").object();
            String mine = " where call_id = '" + app.callId() + "'";
            Eventually.holds(() -> Sql.run("update routing set routed_at = now() - interval '40 days'" + mine));
            set("\"esrp.log-retention\": \"30d\"");
            Eventually.holds(() ->
                    assertThat(Sql.column("select id from routing" + mine)).isEmpty());
        }
    }

    private String closedDaysAgo(int days) throws Exception {
        try (App app = App.at(node)) {
            app.start(App.ZURICH);
            String id = admin.act(app.callId(), "close", "").object().getString("id");
            app.accept(258);
            Eventually.holds(() -> assertThat(Sql.column(
                            "select seq from message where conversation_id = '" + id + "' and delivery = 'PENDING'"))
                    .isEmpty());
            Sql.run("update conversation set closed_at = now() - interval '" + days + " days' where id = '" + id + "'");
            return id;
        }
    }

    /** Found in the schema, so that a new table cannot be forgotten. */
    private static List<String> tablesWith(String conversation) throws SQLException {
        List<String> queries = new ArrayList<>(List.of("select 'conversation' from conversation where id = '%s'"));
        Sql.column("select table_name from information_schema.columns where column_name = 'conversation_id'")
                .forEach(
                        table -> queries.add("select '" + table + "' from " + table + " where conversation_id = '%s'"));
        return Sql.column(String.join(" union ", queries).replace("%s", conversation));
    }

    private void set(String values) {
        patch(admin, RETENTION, "{\"values\": {" + values + "}}").object();
    }
}
