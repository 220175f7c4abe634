package org.beacon112.ejb.fetch;

import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** The threads of the application's HTTP clients, which would outlive it: Java 17 has no way to close a client. */
public final class ClientThreads implements AutoCloseable {
    private final ExecutorService workers = Exchanges.threads("beacon112-http-client");

    /** For a client without threads of its own. */
    public Executor workers() {
        return workers;
    }

    /** An interrupt ends a client's selector, which then closes its connections. */
    @Override
    public void close() {
        for (Thread thread : Thread.getAllStackTraces().keySet()) {
            if (thread.getName().matches("HttpClient-\\d+-SelectorManager") && isOurs(thread.getContextClassLoader())) {
                thread.interrupt();
            }
        }
        workers.shutdown();
    }

    /** A selector has the loader of the thread that built its client. Other applications' loaders do not see us. */
    private static boolean isOurs(@Nullable ClassLoader loader) {
        try {
            return Class.forName(ClientThreads.class.getName(), false, loader) == ClientThreads.class;
        } catch (ClassNotFoundException | RuntimeException e) {
            return false;
        }
    }
}
