package org.beacon112.cli.chat;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.beacon112.cli.chat.app.ScriptedPsap;
import picocli.CommandLine;

/** The command, running in the background against a scripted PSAP. */
final class Run {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final FutureTask<Integer> exit;

    Run(ScriptedPsap psap, String input, String... options) {
        String[] arguments = Stream.concat(Stream.of("--port=" + psap.port()), Stream.of(options))
                .toArray(String[]::new);
        ChatCommand command = new ChatCommand(new ByteArrayInputStream(input.getBytes(UTF_8)), out, err);
        exit = new FutureTask<>(() -> new CommandLine(command).execute(arguments));
        new Thread(exit).start();
    }

    int exitCode() throws Exception {
        return exit.get(20, TimeUnit.SECONDS);
    }

    List<String> out() {
        return out.toString(UTF_8).lines().toList();
    }

    List<String> err() {
        return err.toString(UTF_8).lines().toList();
    }
}
