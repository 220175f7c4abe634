package org.beacon112.cli.run;

import static java.util.Objects.requireNonNullElse;

import java.io.ByteArrayOutputStream;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.Callable;
import org.beacon112.settings.PasswordHash;
import org.beacon112.settings.PropertiesFile;
import org.beacon112.settings.SettingsException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Makes an entry for the credentials file that does not give the password away. */
@Command(name = "hash", description = "Hash a password for the credentials file. Asks for it, or reads one line.")
public final class HashCommand implements Callable<Integer> {
    private static final int MAX_BYTES = 4096;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Spec
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        String password = password();
        PasswordHash.objection(password).ifPresent(objection -> {
            throw new SettingsException(objection);
        });
        spec.commandLine().getOut().println(PasswordHash.of(password));
        spec.commandLine().getOut().flush();
        return 0;
    }

    @SuppressWarnings("SystemConsoleNull") // it is null on Java 17
    private static String password() throws IOException {
        Console terminal = System.console();
        if (terminal != null) {
            return new String(requireNonNullElse(terminal.readPassword("Password: "), new char[0]));
        }
        return PropertiesFile.firstLine(line(System.in));
    }

    /** Does not wait for the input's end. */
    private static byte[] line(InputStream in) throws IOException {
        ByteArrayOutputStream line = new ByteArrayOutputStream();
        for (int next = 0; next != '\n' && line.size() < MAX_BYTES; line.write(next)) {
            next = in.read();
            if (next < 0) {
                break;
            }
        }
        // In UTF-16 the line's end may have one more byte.
        line.writeBytes(in.readNBytes(Math.min(in.available(), MAX_BYTES)));
        return line.toByteArray();
    }
}
