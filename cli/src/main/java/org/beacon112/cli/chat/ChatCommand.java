package org.beacon112.cli.chat;

import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.beacon112.cli.chat.app.Border;
import org.beacon112.cli.chat.app.Chat;
import org.beacon112.cli.chat.app.ChatEvent;
import org.beacon112.cli.chat.app.Opening;
import org.beacon112.cli.chat.app.Timing;
import org.beacon112.protocol.lmpe.DeliveryStatus;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code beacon chat}: the caller's side of an emergency chat, in a terminal or a script. */
@Command(
        name = "chat",
        sortOptions = false,
        abbreviateSynopsis = true,
        description = {
            "Opens an emergency chat as a caller.",
            "Each line of input is a message, except for these:",
            "  /move LAT LON [RADIUS]     reports a new position",
            "  /say de: TEXT | fr: TEXT   one message in several languages",
            "  /file PATH                 sends a picture or another file",
            "  /typing [off]              shows the call taker that you are typing",
            "  /generic TYPE BODY         sends content for the PSAP's application",
            "  /history                   lists the messages in the order of their dates",
            "  /quit                      closes the chat"
        },
        exitCodeListHeading = "%nExit codes:%n",
        exitCodeList = {
            "0:Either side closed the chat.",
            "1:The network could not be reached, or stopped answering.",
            "2:An option is wrong.",
            "3:The chat was refused.",
            "4:The chat was closed, but a line of input was not delivered."
        })
public final class ChatCommand implements Callable<Integer> {
    private static final Duration STOP_GRACE = Duration.ofSeconds(3);

    @Mixin
    OpeningOptions openingOptions;

    @Mixin
    BorderOptions borderOptions;

    @Mixin
    LookupOptions lookupOptions;

    @Option(
            names = "--receipts",
            paramLabel = "read|delivered|none",
            description = "What the PSAP is told of a message once it is printed (default: read).")
    String receipts = "read";

    @Option(
            names = "--save-files",
            paramLabel = "DIR",
            description = "Where the PSAP's files go (default: a new temporary directory).")
    @Nullable
    Path saveFiles;

    @Option(names = "--heartbeat", paramLabel = "SECONDS", description = "The time between heartbeats (default: 15).")
    String heartbeat = String.valueOf(Timing.DEFAULT.heartbeat().toSeconds());

    @Option(
            names = "--wait",
            paramLabel = "SECONDS",
            description = "How long to stay for replies after the end of input (default: 30).")
    String wait = "30";

    @Option(names = "--json", description = "Print one JSON event on each line.")
    boolean json;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    private final InputStream in;
    private final OutputStream out;
    private final OutputStream err;

    public ChatCommand() {
        this(System.in, System.out, System.err);
    }

    ChatCommand(InputStream in, OutputStream out, OutputStream err) {
        this.in = in;
        this.out = out;
        this.err = err;
    }

    @Override
    public Integer call() {
        Display display = new Display(out, err, json, new Downloads(saveFiles));
        Border border;
        Opening opening;
        Timing timing;
        Duration stay;
        DeliveryStatus receipt;
        try {
            border = borderOptions.border(lookupOptions.usesTls());
            lookupOptions.check(lookupOptions.usesTls() ? borderOptions.trust() : null);
            receipt = receipt();
            opening = openingOptions.opening(border);
            timing = Timing.DEFAULT.withHeartbeat(Numbers.seconds("--heartbeat", heartbeat, 0.1));
            stay = Numbers.seconds("--wait", wait, 0);
        } catch (IllegalArgumentException e) {
            display.error("Cannot start the chat: " + e.getMessage() + ".");
            return 2;
        }
        opening = lookupOptions.locate(opening, display);
        if (opening.location() == null) {
            display.warn("Without --lat and --lon the chat has no location, and may reach a distant PSAP.");
        }

        CompletableFuture<Boolean> mapped = lookupOptions.map(opening, display);
        if (lookupOptions.only) {
            return mapped.join() ? 0 : 1;
        }
        CompletableFuture<Chat> opened = new CompletableFuture<>();
        Chat chat = Chat.open(border, opening, timing, event -> {
            display.show(event);
            if (event instanceof ChatEvent.Received message) {
                opened.join().acknowledge(message, receipt);
            }
        });
        opened.complete(chat);
        if (!openingOptions.isTest()) {
            new Input(in, chat, display, stay).start();
        }
        ChatEvent.Outcome outcome = awaitEnd(chat).outcome();
        mapped.join();
        return switch (outcome) {
            case CLOSED_BY_CALLER, CLOSED_BY_PSAP -> display.anyUndelivered() ? 4 : 0;
            case UNREACHABLE -> 1;
            case REFUSED -> 3;
        };
    }

    private DeliveryStatus receipt() {
        return switch (receipts.toLowerCase(Locale.ROOT)) {
            case "read" -> DeliveryStatus.READ;
            case "delivered" -> DeliveryStatus.DELIVERED;
            case "none" -> DeliveryStatus.SENT; // which goes without saying
            default ->
                throw new IllegalArgumentException("--receipts is read, delivered or none, not '" + receipts + "'");
        };
    }

    /** Meanwhile, Ctrl-C and SIGTERM send the stop. */
    private static ChatEvent.Ended awaitEnd(Chat chat) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            chat.closeNow(STOP_GRACE);
            // Bounded here too: the chat's thread may be stuck on an output that nobody reads.
            chat.ended()
                    .handle((last, fault) -> true)
                    .completeOnTimeout(false, STOP_GRACE.toSeconds() + 1, TimeUnit.SECONDS)
                    .join();
        }));
        return chat.ended().join();
    }
}
