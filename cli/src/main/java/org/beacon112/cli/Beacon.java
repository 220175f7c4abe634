package org.beacon112.cli;

import static java.util.Objects.requireNonNullElse;

import org.beacon112.cli.backup.BackupCommand;
import org.beacon112.cli.backup.RestoreCommand;
import org.beacon112.cli.call.CallCommand;
import org.beacon112.cli.chat.ChatCommand;
import org.beacon112.cli.doctor.DoctorCommand;
import org.beacon112.cli.drain.DrainCommand;
import org.beacon112.cli.imports.ImportCommand;
import org.beacon112.cli.route.RouteCommand;
import org.beacon112.cli.run.ClusterKeyCommand;
import org.beacon112.cli.run.HashCommand;
import org.beacon112.cli.run.PrepareCommand;
import org.beacon112.cli.run.RunCommand;
import org.beacon112.settings.SettingsException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The {@code beacon} command. */
@Command(
        name = "beacon",
        description = "Beacon112, an open NG112 emergency network.",
        subcommands = {
            RunCommand.class,
            PrepareCommand.class,
            ChatCommand.class,
            CallCommand.class,
            ImportCommand.class,
            RouteCommand.class,
            DrainCommand.class,
            HashCommand.class,
            ClusterKeyCommand.class,
            DoctorCommand.class,
            BackupCommand.class,
            RestoreCommand.class,
            CommandLine.HelpCommand.class
        })
public final class Beacon {
    @CommandLine.Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    public static void main(String[] args) {
        System.exit(commandLine().execute(args));
    }

    /** A mistake gets one sentence: neither the whole usage nor a stack trace. */
    public static CommandLine commandLine() {
        return new CommandLine(new Beacon())
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler((mistake, args) -> {
                    CommandLine command = mistake.getCommandLine();
                    command.getErr()
                            .println(
                                    requireNonNullElse(mistake.getMessage(), "").replaceFirst("\\.$", "") + "; see "
                                            + command.getCommandSpec().qualifiedName() + " --help.");
                    return CommandLine.ExitCode.USAGE;
                })
                .setExecutionExceptionHandler((failure, command, parsed) -> {
                    if (!(failure instanceof SettingsException)) {
                        throw failure;
                    }
                    command.getErr().println(failure.getMessage());
                    return CommandLine.ExitCode.SOFTWARE;
                });
    }
}
