package org.beacon112.web.overview;

import jakarta.ejb.EJB;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.beacon112.ejb.esrp.queue.NextHops;
import org.beacon112.ejb.events.OwnStates;
import org.beacon112.ejb.events.States;
import org.beacon112.ejb.overview.Alarm;
import org.beacon112.ejb.overview.Alarms;
import org.beacon112.ejb.overview.Elements;
import org.beacon112.ejb.overview.Monitor;
import org.beacon112.ejb.overview.QueueStatus;
import org.beacon112.ejb.overview.QueueStatuses;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Names;
import org.jspecify.annotations.Nullable;

/** The node at this moment. It asks no database, so it answers when that is down. */
@Path("/api/v1/overview")
@Allowed({Role.SUPERVISOR, Role.AUDITOR})
@Produces("application/json")
public class OverviewResource {
    /** @param state the node's own, as an administrator has set it */
    public record OverviewView(
            String domain,
            Instant startedAt,
            String state,
            List<AlarmView> alarms,
            List<AlarmView> cleared,
            List<ElementView> elements,
            List<QueueView> queues,
            List<PeerView> peers) {}

    public record AlarmView(
            String kind,
            String subject,
            String severity,
            String detail,
            Instant raisedAt,
            @Nullable Instant clearedAt) {
        static AlarmView of(Alarms.Episode episode) {
            Alarm alarm = episode.alarm();
            return new AlarmView(
                    Names.of(alarm.kind()),
                    alarm.subject(),
                    Names.of(alarm.severity()),
                    alarm.detail(),
                    episode.raisedAt(),
                    episode.clearedAt());
        }
    }

    public record ElementView(String id, String health, Map<String, Long> figures) {}

    public record QueueView(
            String id,
            String name,
            String state,
            int length,
            int maxLength,
            int takers,
            int active,
            boolean unattended,
            @Nullable Instant waitingSince) {
        static QueueView of(QueueStatus queue) {
            return new QueueView(
                    queue.id(),
                    queue.name(),
                    Names.of(queue.state().state()),
                    queue.state().queueLength(),
                    queue.state().queueMaxLength(),
                    queue.takers(),
                    queue.active(),
                    queue.unattended(),
                    queue.waitingSince());
        }
    }

    /** @param queueState as the peer has reported it, if it has */
    public record PeerView(
            String uri,
            String health,
            Instant since,
            @Nullable String queueState) {}

    private static final Set<Alarm.Kind> OF_A_QUEUE =
            Set.of(Alarm.Kind.QUEUE_FULL, Alarm.Kind.QUEUE_UNATTENDED, Alarm.Kind.LONG_WAIT);

    @Inject
    private Settings settings;

    @Inject
    private Alarms alarms;

    @Inject
    private Elements elements;

    @Inject
    private QueueStatuses queues;

    @Inject
    private NextHops nextHops;

    @Inject
    private States reports;

    @Inject
    private OwnStates own;

    @EJB
    private Monitor monitor;

    @Inject
    private CurrentUser current;

    @GET
    public OverviewView get() {
        return new OverviewView(
                settings.get(Keys.DOMAIN),
                monitor.startedAt(),
                Names.of(own.element().state()),
                visible(alarms.standing()),
                visible(alarms.cleared()),
                elements.all().stream()
                        .map(element -> new ElementView(element.id(), Names.of(element.health()), element.figures()))
                        .toList(),
                queues.all().stream()
                        .filter(queue -> current.get().serves(queue.id()))
                        .map(QueueView::of)
                        .toList(),
                nextHops.all().stream()
                        .map(this::peer)
                        .sorted(Comparator.comparing(PeerView::health).thenComparing(PeerView::uri))
                        .toList());
    }

    private List<AlarmView> visible(List<Alarms.Episode> episodes) {
        return episodes.stream()
                .filter(one -> !OF_A_QUEUE.contains(one.alarm().kind())
                        || current.get().serves(one.alarm().subject()))
                .map(AlarmView::of)
                .toList();
    }

    private PeerView peer(NextHops.Status hop) {
        return new PeerView(
                hop.uri(),
                Names.of(hop.health()),
                hop.since(),
                reports.reportedQueue(hop.uri())
                        .map(queue -> Names.of(queue.state()))
                        .orElse(null));
    }
}
