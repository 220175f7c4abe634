package org.beacon112.ejb.ecrf.layers;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;
import org.beacon112.ejb.ecrf.Layer;
import org.beacon112.ejb.ecrf.imports.Changes;
import org.beacon112.ejb.ecrf.imports.ImportException;
import org.beacon112.ejb.ecrf.imports.Inspection;
import org.beacon112.ejb.ecrf.imports.LayerImport;
import org.beacon112.ejb.ecrf.imports.Options;
import org.beacon112.ejb.ecrf.imports.Progress;
import org.beacon112.ejb.ecrf.imports.Progress.Stage;
import org.beacon112.ejb.ecrf.imports.Sketch;
import org.beacon112.ejb.ecrf.imports.Texts;
import org.beacon112.ejb.ecrf.imports.UriCheck;
import org.beacon112.ejb.ecrf.imports.Warning;
import org.beacon112.ejb.ecrf.layers.ImportReport.State;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.persistence.ecrf.Activation;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.beacon112.settings.Settings;

/** Takes files in. They are received side by side and read in turn, which bounds their memory. */
@ApplicationScoped
public class Imports {
    private static final int MAX_AT_ONCE = 8;
    private static final List<String> OPTIONS = Stream.of(
                    List.of("dryRun", "draft", "note", "preview"), Window.OPTIONS, Options.OF_FILE, Options.OF_MAPPING)
            .flatMap(List::stream)
            .toList();

    /** How far an import has come. */
    public record Status(Stage stage, int percent) {}

    private interface Work<T> {
        T on(Path file, Progress progress) throws ImportException, IOException;
    }

    private static final class Running implements Progress {
        private final String layer;
        private volatile Status status = new Status(Stage.RECEIVING, 0);

        Running(String layer) {
            this.layer = layer;
        }

        @Override
        public void at(Stage stage, double done) {
            status = new Status(stage, (int) Math.min(100, done * 100));
        }
    }

    @Inject
    private BoundaryLayers layers;

    @Inject
    private Scheduler scheduler;

    @Inject
    private Settings settings;

    @Inject
    private LocalPsaps psaps;

    private final Queue<Running> running = new ArrayBlockingQueue<>(MAX_AT_ONCE);
    private final ReentrantLock turn = new ReentrantLock(true);

    /**
     * Makes a new version of a layer from a file. With no options it is live when this returns.
     *
     * @param length as announced; 0 if it was not
     */
    public ImportReport replace(
            String layer, InputStream body, long length, Map<String, List<String>> query, String user)
            throws ImportException, IOException {
        LayerImport.requireName(layer);
        Options options = Options.of(query, OPTIONS);
        Window window = Window.of(options);
        if (options.flag("draft") && !window.equals(Window.FROM_NOW_ON)) {
            throw new ImportException("a draft is not scheduled. Leave out 'draft', or 'from' and 'until'");
        }
        return inTurn(layer, body, length, (file, progress) -> {
            LayerState state = scheduler.state(layer);
            List<Layer> live = scheduler.states().stream()
                    .flatMap(each -> each.live().stream())
                    .toList();
            LayerImport.Target target =
                    new LayerImport.Target(layer, state.nextVersion(), user, live, scheduler.freeHeap());
            LayerImport read = LayerImport.read(file, options, target, progress);
            new UriCheck(settings, psaps).check(read.layer().boundaries(), read.warnings());
            return conclude(read, options, window, progress);
        });
    }

    public Inspection inspect(InputStream body, long length, Map<String, List<String>> query)
            throws ImportException, IOException {
        Options options = Options.of(query, Options.OF_FILE);
        return inTurn("", body, length, (file, progress) -> Inspection.of(file, options, scheduler.freeHeap()));
    }

    /** The gaps and overlaps of a stored version. The search takes its turn like an import, and counts as one. */
    public List<Warning> flaws(String layer, int version) throws ImportException {
        Running progress = enter("");
        turn.lock();
        try {
            return Sketch.flaws(layers.contents(layer, version));
        } finally {
            turn.unlock();
            running.remove(progress);
        }
    }

    /** Of the oldest import into that layer that is under way. */
    public Optional<Status> status(String layer) {
        return running.stream()
                .filter(each -> each.layer.equals(layer))
                .map(each -> each.status)
                .findFirst();
    }

    private ImportReport conclude(LayerImport read, Options options, Window window, Progress progress)
            throws ImportException {
        Layer layer = read.layer();
        LayerState before = scheduler.state(layer.name());
        Layer replaced = before.live().orElse(null);
        boolean dryRun = options.flag("dryRun");
        boolean draft = options.flag("draft");
        Sketch preview = options.flag("preview") ? Sketch.of(layer) : null;
        progress.at(Stage.COMPARING, 0);
        Changes changes = dryRun ? Changes.withRerouting(replaced, layer, progress) : Changes.between(replaced, layer);
        if (!draft && window.until() == null) {
            warnOfSchedule(before, window, read);
        }
        LayerVersion version =
                StoredLayers.describe(layer, Texts.oneLine(options.get("note").orElse("")));
        progress.at(Stage.STORING, 0);
        History after = dryRun ? History.of(before) : layers.add(layer, version, draft ? null : window);
        boolean live = Integer.valueOf(layer.version()).equals(after.live());
        return new ImportReport(
                version,
                dryRun ? State.DRY_RUN : draft ? State.DRAFT : live ? State.LIVE : State.SCHEDULED,
                live && replaced == null,
                read.format(),
                read.crs(),
                LayerImport.extent(layer),
                read.mapping(),
                read.warnings().toList(),
                changes,
                after.schedule(),
                preview);
    }

    /** An import that is meant for good may cut a scheduled change short, or be overtaken by one. */
    private static void warnOfSchedule(LayerState state, Window window, LayerImport read) throws ImportException {
        Instant start = window.start(state.now());
        for (Activation other : state.timeline().scheduled(state.now())) {
            String change = "scheduled change " + other.id() + " ("
                    + (other.version() == null ? "removal" : "version " + other.version()) + ")";
            if (other.from().isAfter(start)) {
                read.warnings().add(Warning.Kind.SCHEDULE, change + " replaces this version at " + other.from());
            } else if (other.until() != null && other.until().isAfter(start)) {
                read.warnings()
                        .add(
                                Warning.Kind.SCHEDULE,
                                "this version cuts short " + change + ", due to end at " + other.until());
            }
        }
    }

    private Running enter(String layer) throws ImportException {
        Running progress = new Running(layer);
        if (!running.offer(progress)) {
            throw new ImportException(
                    ImportException.Reason.BUSY, MAX_AT_ONCE + " imports are under way. Try again when one has ended");
        }
        return progress;
    }

    private <T> T inTurn(String layer, InputStream body, long length, Work<T> work)
            throws ImportException, IOException {
        Running progress = enter(layer);
        try (Upload upload = new Upload(Upload.MAX_BYTES)) {
            Path file = upload.receive(body, length, progress);
            progress.at(Stage.WAITING, 0);
            turn.lock();
            try {
                progress.at(Stage.READING, 0);
                return work.on(file, progress);
            } finally {
                turn.unlock();
            }
        } finally {
            running.remove(progress);
        }
    }
}
