package org.beacon112.media;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.beacon112.media.rtp.RtpSender;
import org.beacon112.protocol.sdp.Direction;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/** Makes offers and reads their answers (RFC 3264, 5, 7 and 8). */
record Offerer(Terminal terminal) {
    /** Every present section keeps its place. A new stream takes that of a refused one of its type, or comes last. */
    List<Section> offer(List<Section> present, Set<String> types, Direction wanted) {
        List<Section> sections = new ArrayList<>();
        Set<String> missing = new HashSet<>(types);
        for (Section section : present) {
            if (section instanceof Section.Agreed agreed
                    && missing.remove(agreed.handler().type())) {
                sections.add(again(agreed, wanted));
            } else {
                sections.add(new Section.Refused(section.local().rejected()));
            }
        }
        for (MediaHandler handler : terminal.handlers()) {
            if (missing.contains(handler.type())) {
                int place = placeFor(handler.type(), sections);
                Optional<Section> added = fresh(handler, present, place, wanted);
                if (place < sections.size()) {
                    added.ifPresent(section -> sections.set(place, section));
                } else {
                    added.ifPresent(sections::add);
                }
            }
        }
        return sections;
    }

    List<Section> accept(List<Section> offered, SessionDescription answer, Direction wanted) {
        List<Section> sections = new ArrayList<>();
        for (Section section : offered) {
            int place = sections.size();
            Optional<Section> agreed = section instanceof Section.Offered ours
                    ? counterpart(answer, place, ours.local().type()).flatMap(to -> agree(ours, to, answer, wanted))
                    : Optional.empty();
            sections.add(
                    agreed.orElseGet(() -> new Section.Refused(section.local().rejected())));
        }
        return sections;
    }

    /** Some peers leave out what they refuse, in place of giving it port 0. */
    private static Optional<MediaDescription> counterpart(SessionDescription answer, int place, String type) {
        return answer.media().stream()
                .skip(place)
                .limit(1)
                .filter(stream -> stream.type().equals(type))
                .findFirst()
                .or(() -> answer.first(type))
                .filter(stream -> stream.port() != 0);
    }

    private Optional<Section> agree(
            Section.Offered ours, MediaDescription remote, SessionDescription answer, Direction wanted) {
        Section.Carriage carriage = ours.carriage();
        RtpSender sender = carriage == null ? null : carriage.stream();
        Agreement agreement =
                new Agreement(ours.local(), remote, answer, Terminal.flow(wanted, remote, answer), true, sender);
        Optional<MediaHandler> handler =
                Guard.get(() -> Optional.of(ours.handler()).filter(h -> h.accepts(remote)));
        if (carriage == null) {
            return handler.map(taker -> new Section.Agreed(taker, agreement, null, null));
        }
        return handler.flatMap(taker -> TransportLines.terms(
                        ours.local(), remote, answer, terminal.options().source())
                .map(terms -> new Section.Agreed(taker, agreement, carriage, terms)));
    }

    private Section again(Section.Agreed before, Direction wanted) {
        MediaDescription local = before.handler().offer(before.local());
        Section.Carriage carriage = before.carriage();
        if (carriage != null) {
            List<Line> lines = TransportLines.offer(
                    before.security(),
                    before.agreement(),
                    terminal.ports().announced(),
                    before.local().port());
            local = terminal.describe(local, before.local().protocol(), carriage, lines);
        }
        return offered(before.handler(), local, before.local().attribute("mid"), carriage, wanted);
    }

    /** A stream that joins others is protected as they are. */
    private Optional<Section> fresh(MediaHandler handler, List<Section> present, int place, Direction wanted) {
        MediaDescription formats = handler.offer(null);
        if (!(handler instanceof RtpHandler rtp)) {
            return Optional.of(offered(handler, formats, Optional.empty(), null, wanted));
        }
        Optional<Section.Agreed> model = Section.agreed(present).stream()
                .filter(section -> section.carriage() != null)
                .findFirst();
        Security security =
                model.map(Section.Agreed::security).orElse(terminal.options().security());
        String profile = model.map(section -> section.local().protocol()).orElse(TransportLines.profile(security));
        Optional<String> mid = Optional.of(handler.type() + place).filter(any -> security == Security.WEBRTC);
        return terminal.newTransport().map(transport -> {
            Section.Carriage carriage = terminal.carriage(rtp, null, transport);
            List<Line> lines =
                    TransportLines.offer(security, null, terminal.ports().announced(), transport.port());
            return offered(handler, terminal.describe(formats, profile, carriage, lines), mid, carriage, wanted);
        });
    }

    private Section offered(
            MediaHandler handler,
            MediaDescription stream,
            Optional<String> mid,
            Section.@Nullable Carriage carriage,
            Direction wanted) {
        List<Line> languages = Languages.offer(terminal.languages(handler.type()));
        return new Section.Offered(Terminal.complete(stream, mid, wanted, languages), handler, carriage);
    }

    private static int placeFor(String type, List<Section> sections) {
        return IntStream.range(0, sections.size())
                .filter(place -> sections.get(place).local().type().equals(type))
                .findFirst()
                .orElse(sections.size());
    }
}
