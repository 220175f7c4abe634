package org.beacon112.cli.upkeep;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;

/**
 * The embedded database while no node has it open.
 *
 * @param base its file's name without the ending
 */
public record EmbeddedFile(Path base) {
    public Path file() {
        return Path.of(base + ".mv.db");
    }

    public String url() throws SQLException {
        if (base.toString().contains(";")) {
            throw new SQLException("it cannot be kept in a directory whose name holds a semicolon");
        }
        return "jdbc:h2:file:" + base.toAbsolutePath() + ";TRACE_LEVEL_FILE=0";
    }

    /** Makes the file if there is none. */
    public Connection open() throws SQLException {
        return DriverManager.getConnection(url(), "", "");
    }

    public Connection openToRead() throws SQLException {
        return DriverManager.getConnection(url() + ";IFEXISTS=TRUE;ACCESS_MODE_DATA=r", "", "");
    }
}
