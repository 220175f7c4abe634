package org.beacon112.cli.route;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What to do, other than explaining a call. */
final class ActionOptions {
    @Option(names = "--replay", description = "List the logged calls that would have gone elsewhere.")
    boolean replay;

    @Option(names = "--since", paramLabel = "TIME", description = "For --replay. Default: 7 days before its end.")
    @Nullable
    String since;

    @Option(names = "--until", paramLabel = "TIME", description = "For --replay. Default: now.")
    @Nullable
    String until;

    @Option(names = "--limit", paramLabel = "N", description = "For --replay: the newest N calls. Default: 10000.")
    @Nullable
    Integer limit;

    @Option(names = "--check", paramLabel = "FILE", description = "Check a policy, and change nothing.")
    @Nullable
    Path check;

    @Option(names = "--load", paramLabel = "FILE", description = "Check a policy, and make it live.")
    @Nullable
    Path load;

    @Option(names = "--draft", description = "For --load: store it without making it live.")
    boolean draft;

    @Option(names = "--note", paramLabel = "TEXT", description = "For --load. Default: the policy's description.")
    @Nullable
    String note;

    @Option(names = "--show", description = "Print the live policy.")
    boolean show;

    @Option(names = "--list", description = "Show the versions.")
    boolean list;

    @Option(names = "--activate", paramLabel = "VERSION", description = "Check a stored version, and make it live.")
    @Nullable
    Integer activate;

    @Option(names = "--rollback", description = "Undo the change that is in force.")
    boolean rollback;

    @Option(names = "--remove", description = "Route without a policy. It can be rolled back.")
    boolean remove;
}
