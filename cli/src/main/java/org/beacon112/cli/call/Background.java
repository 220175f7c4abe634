package org.beacon112.cli.call;

import java.io.IOException;
import java.util.concurrent.RejectedExecutionException;
import java.util.logging.Logger;

/** Threads that do not keep the program alive, since a read from a terminal cannot be interrupted. */
final class Background {
    interface Task {
        void run() throws IOException, InterruptedException;
    }

    private Background() {}

    /** The task ends quietly when what it uses is closed, as the call is then over. */
    static void start(String name, Task task) {
        Thread thread = new Thread(
                () -> {
                    try {
                        task.run();
                    } catch (IOException | RejectedExecutionException e) {
                        Logger.getLogger(Background.class.getName()).fine(name + " has ended with the call");
                    } catch (InterruptedException e) {
                        Thread.currentThread().interrupt();
                    }
                },
                name);
        thread.setDaemon(true);
        thread.start();
    }
}
