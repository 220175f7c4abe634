package org.beacon112.sip.app.recording;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedThreadFactory;
import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.ejb.node.Node;
import org.beacon112.ejb.overview.Alarm;
import org.beacon112.ejb.overview.Alarms;
import org.beacon112.ejb.recording.Recordings;
import org.beacon112.media.Conference;
import org.beacon112.media.recording.CallRecording;
import org.beacon112.media.recording.Disk;
import org.beacon112.media.text.ConferenceText;
import org.beacon112.settings.RecordingKeys;
import org.beacon112.settings.Settings;
import org.jspecify.annotations.Nullable;

/** Records the node's calls. */
@ApplicationScoped
public class Recorder {
    private static final Logger LOG = Logger.getLogger(Recorder.class.getName());
    private static final long WARNING_INTERVAL = TimeUnit.MINUTES.toNanos(1);

    private record Loss(String cause, long at) {}

    @Inject
    private Alarms alarms;

    @Inject
    private Settings settings;

    @Inject
    private Recordings recordings;

    @Inject
    private Metrics metrics;

    @Resource
    private ManagedThreadFactory threads;

    private final AtomicLong warnedAt = new AtomicLong(System.nanoTime() - WARNING_INTERVAL);
    private volatile @Nullable Loss lastLoss;
    private Disk disk;
    private Counter lost;

    @PostConstruct
    void start() {
        long reserve = (long) settings.get(RecordingKeys.RESERVE_MB) << 20;
        disk = new Disk(recordings.directory(), Disk.QUEUE_BYTES, reserve, threads, this::lost);
        lost = metrics.counter(
                "recording.failures", "Writes to recordings that were lost, as the disk was full or slow");
    }

    /** Makes this bean before the first call, and on a thread of the server's. */
    void register(@Observes Node.Restoring restoring) {
        metrics.gauge("recording.queue.bytes", "What recordings have waiting for the disk", disk::queuedBytes);
        alarms.watch(() -> Stream.ofNullable(lastLoss)
                .filter(loss -> System.nanoTime() - loss.at() < WARNING_INTERVAL)
                .map(loss -> Alarm.warning(
                        Alarm.Kind.RECORDING_FAILED, "", "Recordings are incomplete: " + loss.cause() + "."))
                .toList());
    }

    /** Starts to record a conversation's conference, unless recording is off. Never blocks. */
    public CallRecording record(UUID conversation, String psap, Conference conference, ConferenceText text) {
        return settings.get(RecordingKeys.ENABLED)
                ? CallRecording.start(disk, conversation.toString(), psap, conference, text)
                : CallRecording.NONE;
    }

    private void lost(String cause) {
        lost.increment();
        lastLoss = new Loss(cause, System.nanoTime());
        long last = warnedAt.get();
        if (System.nanoTime() - last >= WARNING_INTERVAL && warnedAt.compareAndSet(last, System.nanoTime())) {
            LOG.warning("Recordings in " + recordings.directory() + " are incomplete: " + cause);
        }
    }

    @PreDestroy
    void stop() {
        disk.close();
    }
}
