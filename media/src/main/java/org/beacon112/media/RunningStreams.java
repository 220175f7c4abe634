package org.beacon112.media;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.beacon112.media.transport.RtpTransport;
import org.jspecify.annotations.Nullable;

/** The streams of one party that are in force, on the conference's loop. */
final class RunningStreams {
    private List<Section.Agreed> running = List.of();

    /**
     * Puts a new agreement in force.
     *
     * @param leaving whether the party is gone, and wants to hear no more
     */
    void apply(List<Section.Agreed> next, boolean leaving) {
        for (Section.Agreed old : running) {
            if (next.stream().noneMatch(section -> section.handler().equals(old.handler()))) {
                Guard.run(old.handler()::stop);
                Guard.run(() -> stop(old.carriage(), leaving));
            }
        }
        Set<RtpTransport> transports = Section.transports(next);
        Section.transports(running).stream()
                .filter(transport -> !transports.contains(transport))
                .forEach(RtpTransport::close);
        running = next;
        transports.forEach(transport -> Guard.run(() -> configure(transport)));
        next.forEach(section -> Guard.run(() -> section.handler().start(section.agreement())));
    }

    void tick(long nanoTime) {
        for (Section.Agreed section : running) {
            try {
                Section.Carriage carriage = section.carriage();
                if (carriage != null) {
                    carriage.transport().tick(nanoTime);
                    carriage.stream().tick(nanoTime);
                }
                section.handler().tick(nanoTime);
            } catch (RuntimeException e) {
                Guard.report(e);
            }
        }
    }

    private static void stop(Section.@Nullable Carriage carriage, boolean leaving) {
        if (carriage != null) {
            carriage.stream().stop();
            if (!leaving) {
                carriage.stream().setLost(false);
            }
        }
    }

    private void configure(RtpTransport transport) {
        List<Section.Agreed> carried = running.stream()
                .filter(section -> Section.transports(List.of(section)).contains(transport))
                .toList();
        List<RtpStream> streams = new ArrayList<>();
        for (Section.Agreed section : carried) {
            RtpStream stream = requireNonNull(section.carriage()).stream();
            stream.configure(transport, section.agreement(), carried.size() > 1);
            streams.add(stream);
        }
        transport.configure(requireNonNull(carried.get(0).terms()), streams);
    }
}
