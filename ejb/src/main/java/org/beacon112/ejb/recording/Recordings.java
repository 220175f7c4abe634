package org.beacon112.ejb.recording;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import java.util.logging.Logger;
import org.beacon112.ejb.audit.AuditLog;
import org.beacon112.ejb.directory.Retention;
import org.beacon112.ejb.node.Failures;
import org.beacon112.persistence.audit.AuditEntry;
import org.beacon112.persistence.directory.OldConversations;
import org.beacon112.settings.RecordingKeys;
import org.beacon112.settings.Settings;

/** The node's recordings, and their retention. */
@ApplicationScoped
public class Recordings {
    private static final Logger LOG = Logger.getLogger(Recordings.class.getName());

    @Inject
    private Settings settings;

    @Inject
    private AuditLog audit;

    public Path directory() {
        return settings.get(RecordingKeys.DIRECTORY)
                .orElseGet(() -> Path.of(System.getProperty(RecordingKeys.DATA_PROPERTY, "data"), "recordings"));
    }

    /** @param conversation its id; any other text finds nothing */
    public Optional<Recording> find(String conversation) throws IOException {
        return archive().find(conversation);
    }

    /** When it will be erased, under the present setting. */
    public Instant expiry(Recording recording) {
        return recording.startedAt().plusMillis(recording.durationMs()).plus(settings.get(RecordingKeys.RETENTION));
    }

    public boolean exists(UUID conversation) {
        return archive().has(conversation);
    }

    /** If it has a recording. */
    public void erase(UUID conversation) throws IOException {
        archive().erase(conversation);
    }

    /** One that cannot be erased does not keep its conversation; its own retention tries again. */
    void follow(@Observes OldConversations.Erasing erasing) {
        for (UUID conversation : erasing.conversations()) {
            try {
                erase(conversation);
            } catch (IOException e) {
                LOG.warning("The recording " + conversation + " cannot be erased: " + Failures.kind(e));
            }
        }
    }

    void sweep(@Observes Retention.Due due) {
        try {
            int erased = archive().erase(() -> Instant.now().minus(settings.get(RecordingKeys.RETENTION)));
            if (erased > 0) {
                audit.record(
                        AuditLog.SYSTEM, AuditEntry.Kind.CHANGE, "retention", null, "Erased recordings: " + erased);
            }
        } catch (IOException | RuntimeException e) {
            LOG.warning("Old recordings were not erased: " + Failures.kind(e));
        }
    }

    private Archive archive() {
        return new Archive(
                directory(),
                Instant.ofEpochMilli(ManagementFactory.getRuntimeMXBean().getStartTime()));
    }
}
