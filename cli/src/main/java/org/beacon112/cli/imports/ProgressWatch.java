package org.beacon112.cli.imports;

import jakarta.json.JsonObject;
import java.io.PrintWriter;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.beacon112.cli.node.Api;
import org.beacon112.cli.node.Failure;
import org.beacon112.cli.node.Terminal;

/** Asks the node each second how far an import has come, and says when that has changed. */
final class ProgressWatch {
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Future<?> asking;
    private String shown = "";

    ProgressWatch(Api api, String path, PrintWriter err) {
        asking = timer.scheduleWithFixedDelay(() -> ask(api, path, err), 1, 1, TimeUnit.SECONDS);
    }

    void stop() {
        asking.cancel(true);
        timer.shutdownNow();
    }

    private void ask(Api api, String path, PrintWriter err) {
        try {
            JsonObject progress = api.get(path).asJsonObject();
            int percent = progress.getInt("percent");
            String line = Terminal.safe(progress.getString("stage")) + (percent > 0 ? " " + percent + "%" : "");
            if (!line.equals(shown) && !line.equals("idle") && !timer.isShutdown()) {
                err.println(line + "…");
                shown = line;
            }
        } catch (Failure e) {
            // The import's own request reports what is wrong.
            shown = "";
        }
    }
}
