package org.beacon112.cli.upkeep;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.persistence.StillView;

/** Short questions to PostgreSQL. */
public final class Postgres {
    private Postgres() {}

    /** Whether a node, on any machine, is connected to this database. */
    public static boolean hasNode(Connection connection) throws SQLException {
        return !column(
                        connection,
                        "select pid from pg_stat_activity"
                                + " where datname = current_database() and application_name = 'Beacon112'")
                .isEmpty();
    }

    /** Whether a node of a cluster has just shown there that it lives. */
    public static boolean hasCluster(Connection connection) throws SQLException {
        return !column(connection, "select 1 where to_regclass('cluster_node') is not null")
                        .isEmpty()
                && !column(connection, "select name from cluster_node where seen_at > now() - interval '3 seconds'")
                        .isEmpty();
    }

    public static List<String> column(Connection connection, String query) throws SQLException {
        List<String> values = new ArrayList<>();
        try (StillView view = new StillView(connection)) {
            view.each(query, row -> values.add(row.getString(1)));
        }
        return values;
    }
}
