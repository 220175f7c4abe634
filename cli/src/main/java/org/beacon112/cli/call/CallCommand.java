package org.beacon112.cli.call;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.beacon112.cli.chat.BorderOptions;
import org.beacon112.cli.chat.LookupOptions;
import org.beacon112.cli.chat.Numbers;
import org.beacon112.cli.chat.OpeningOptions;
import org.beacon112.cli.chat.app.Border;
import org.beacon112.cli.chat.app.Opening;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code beacon call}: the caller's side of an emergency call with sound and real-time text, in a terminal or a script. */
@Command(
        name = "call",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Places an emergency call with sound and real-time text.",
            "Each character is sent as you type it. Ctrl-C or Ctrl-D hangs up."
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Either side ended the call.",
            "1:The network could not be reached, or stopped answering.",
            "2:An option or a file is wrong.",
            "3:The call was refused, or not answered in time.",
            "4:The call took place, but text, the recording or a test's media was lost."
        })
public final class CallCommand implements Callable<Integer> {
    /** A test call that the PSAP does not end, we do. */
    private static final Duration LONGEST_TEST = Duration.ofSeconds(5);

    @Mixin
    OpeningOptions openingOptions;

    @Mixin
    BorderOptions borderOptions;

    @Mixin
    LookupOptions lookupOptions;

    @Option(names = "--play", paramLabel = "FILE", description = "A WAV file to play, once the call is answered.")
    @Nullable
    Path play;

    @Option(names = "--record", paramLabel = "FILE", description = "A WAV file for what the PSAP says.")
    @Nullable
    Path record;

    @Option(names = "--srtp", description = "Encrypt the media. The keys travel in SIP, so use --transport tls too.")
    boolean srtp;

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long to stay after the end of input and of --play (default: 30).")
    String wait = "30";

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            description = "Hang up so long after the answer, at the latest.")
    @Nullable
    String duration;

    @Option(
            names = "--ring",
            paramLabel = "SECONDS",
            description = "Give up if no one has answered by then (default: never).")
    @Nullable
    String ring;

    @Option(names = "--json", description = "Print one JSON event on each line.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    @Override
    public Integer call() {
        Tty tty = Tty.find().orElse(null);
        Screen screen = new Screen(System.out, System.err, json, tty == null ? 0 : tty.columns());
        Border border;
        Opening opening;
        Plan plan;
        try {
            border = borderOptions.border(lookupOptions.usesTls());
            lookupOptions.check(lookupOptions.usesTls() ? borderOptions.trust() : null);
            opening = openingOptions.opening(border);
            plan = plan(screen);
        } catch (IllegalArgumentException e) {
            screen.error("Cannot place the call: " + e.getMessage() + ".");
            return 2;
        }
        opening = lookupOptions.locate(opening, screen);
        if (opening.location() == null) {
            screen.warn("Without --lat and --lon the call has no location, and may reach a distant PSAP.");
        }
        CompletableFuture<Boolean> mapped = lookupOptions.map(opening, screen);
        if (lookupOptions.only) {
            return mapped.join() ? 0 : 1;
        }
        return new Caller(plan, screen, System.in, tty).call(border, opening);
    }

    private Plan plan(Screen screen) {
        boolean test = openingOptions.isTest();
        if (test && (play != null || record != null || srtp)) {
            throw new IllegalArgumentException(
                    "a test call carries only its own packets, so --play, --record and --srtp do not apply");
        }
        if (play != null && record != null && isSameFile(play, record)) {
            throw new IllegalArgumentException("--record would overwrite the file of --play");
        }
        return new Plan(
                test,
                srtp,
                openingOptions.text,
                Numbers.seconds("--wait", wait, 0),
                duration == null ? (test ? LONGEST_TEST : null) : Numbers.seconds("--duration", duration, 0),
                ring == null ? null : Numbers.seconds("--ring", ring, 0.1),
                play == null ? null : new WavPlayer(play, screen::failure),
                record == null ? null : new WavRecorder(record, screen::failure));
    }

    private static boolean isSameFile(Path one, Path other) {
        try {
            return Files.isSameFile(one, other);
        } catch (IOException e) {
            return false;
        }
    }
}
