package org.beacon112.cli.upkeep;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.sql.SQLException;
import org.beacon112.cli.run.DatabaseCheck;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** Failures as the end of a sentence. */
public final class Causes {
    private Causes() {}

    public static String of(IOException failure) {
        if (failure instanceof AccessDeniedException denied) {
            return "this user may not use " + denied.getFile();
        }
        if (failure instanceof NoSuchFileException missing) {
            return missing.getFile() + " does not exist";
        }
        if (failure instanceof FileAlreadyExistsException present) {
            return present.getFile() + " is in the way";
        }
        return requireNonNullElse(failure.getMessage(), failure.getClass().getSimpleName());
    }

    /** Without the password of the database's URL. */
    public static String of(SQLException failure, Settings settings) {
        String url = settings.get(Keys.DATABASE_URL);
        return url.isEmpty()
                ? String.valueOf(failure.getMessage()).replaceFirst("(?s)(\\.\\s|\\.$|; SQL|\\n).*", "")
                : DatabaseCheck.reason(failure, url, DatabaseCheck.shown(url));
    }

    /** Begins with "the". */
    public static String database(Settings settings) {
        String url = settings.get(Keys.DATABASE_URL);
        return url.isEmpty() ? "the embedded database" : "the database " + DatabaseCheck.shown(url);
    }
}
