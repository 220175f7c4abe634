package org.beacon112.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.management.ManagementFactory;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.beacon112.settings.Settings;

/**
 * The main class of the server's JVM: it starts WildFly, and tells the terminal how that went. It uses the JDK alone,
 * and no logging, which WildFly must be the first to touch.
 */
public final class Boot {
    static final String LOCK = "beacon112.boot.lock";
    static final String EAR = "beacon112.boot.ear";
    static final String READY_LINE = "beacon112.boot.ready";

    private static final Pattern SENTENCE =
            Pattern.compile("(?:Startup|Settings)Exception: (.*?)\\.?(?:\"[,}]*)?$", Pattern.MULTILINE);
    private static final int POLL_MILLIS = 50;
    private static final String MOST_FREE = "MaxHeapFreeRatio";

    // WildFly redirects System.out and System.err to its log.
    private static final int LAST_WORDS_SECONDS = 5;

    private final PrintStream out = System.out;
    private final PrintStream err = System.err;
    private final Path log = Path.of(System.getProperty("jboss.server.log.dir"), "server.log");
    private volatile boolean explained;

    private Boot() {}

    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        new Boot().run(args);
    }

    private void run(String[] args) throws IOException, ReflectiveOperationException {
        FileChannel lock = FileChannel.open(Path.of(System.getProperty(LOCK)), StandardOpenOption.WRITE);
        if (lock.tryLock() == null) {
            err.println("Another Beacon112 is running on this data directory; give this one its own --data.");
            System.exit(1);
        }
        // The hook also keeps the channel, and so the lock, from being collected.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (!explained && lock.isOpen()) {
                err.println("The server stopped by itself; " + log + " has the cause.");
            }
        }));
        stopOn("TERM");
        stopOn("INT");
        Thread watcher = new Thread(this::awaitDeployment, "beacon112-boot");
        watcher.setDaemon(true);
        watcher.start();
        Class.forName("org.jboss.modules.Main")
                .getMethod("main", String[].class)
                .invoke(null, (Object) args);
    }

    /** The deployment scanner leaves a marker beside the archive. */
    private void awaitDeployment() {
        Path deployed = Path.of(System.getProperty(EAR) + ".deployed");
        Path failed = Path.of(System.getProperty(EAR) + ".failed");
        try {
            while (!Files.exists(deployed)) {
                boolean hasFailed = Files.exists(failed);
                Thread.sleep(POLL_MILLIS);
                if (hasFailed) {
                    fail(new String(Files.readAllBytes(failed), UTF_8));
                }
            }
            while (System.getProperty(Settings.WARMING_PROPERTY) != null) {
                Thread.sleep(POLL_MILLIS);
            }
            shrinkHeap();
            out.println(System.getProperty(READY_LINE));
        } catch (IOException | InterruptedException e) {
            fail("");
        }
    }

    /** Deploying takes several times the heap that running does. Left to itself, the JVM would keep all of it. */
    private static void shrinkHeap() {
        HotSpotDiagnosticMXBean jvm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
        try {
            String usual = jvm.getVMOption(MOST_FREE).getValue();
            jvm.setVMOption(MOST_FREE, jvm.getVMOption("MinHeapFreeRatio").getValue());
            System.gc();
            jvm.setVMOption(MOST_FREE, usual);
        } catch (RuntimeException e) {
            // Another JVM than HotSpot keeps its heap.
        }
    }

    private void fail(String description) {
        Matcher sentence = SENTENCE.matcher(description);
        err.println((sentence.find() ? sentence.group(1).replace("\\\"", "\"") : "Beacon112 could not start") + "; "
                + log + " has more.");
        // WildFly's orderly stop waits for ever for a timer whose call it holds until the start is done.
        CompletableFuture.delayedExecutor(LAST_WORDS_SECONDS, TimeUnit.SECONDS)
                .execute(() -> Runtime.getRuntime().halt(1));
        exit(1);
    }

    /** A requested stop is a success; the JVM's own handler would end with 143 or 130. */
    private void stopOn(String signal) throws ReflectiveOperationException {
        Class<?> signals = Class.forName("sun.misc.Signal");
        Class<?> handlers = Class.forName("sun.misc.SignalHandler");
        Runnable stop = () -> exit(0);
        Object handler = MethodHandleProxies.asInterfaceInstance(
                handlers,
                MethodHandles.dropArguments(
                        MethodHandles.publicLookup()
                                .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                                .bindTo(stop),
                        0,
                        signals));
        signals.getMethod("handle", signals, handlers)
                .invoke(null, signals.getConstructor(String.class).newInstance(signal), handler);
    }

    private void exit(int status) {
        explained = true;
        System.exit(status);
    }
}
