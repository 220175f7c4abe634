package org.beacon112.media;

import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.beacon112.media.ice.IceCredentials;
import org.beacon112.media.transport.RtpTransport;
import org.beacon112.protocol.sdp.Direction;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/** The state of offer and answer with one party. Its owner lets one thread in at a time. */
final class Negotiation {
    private final Terminal terminal;
    private final Consumer<List<Section.Agreed>> inForce;
    private final long sessionId = new SecureRandom().nextInt(Integer.MAX_VALUE);
    private List<Section> sections = List.of();
    private List<String> bundle = List.of();
    private @Nullable List<Section> pending;
    private Direction wanted = Direction.SENDRECV;
    private Direction offered = Direction.SENDRECV;
    private long version;
    private @Nullable SessionDescription lastSent;

    /** The consumer gets each new set of agreed streams, and must close the transports that have left it. */
    Negotiation(Terminal terminal, Consumer<List<Section.Agreed>> inForce) {
        this.terminal = terminal;
        this.inForce = inForce;
    }

    List<Section.Agreed> agreed() {
        return Section.agreed(sections);
    }

    void want(Direction direction) {
        wanted = direction;
    }

    SessionDescription answer(SessionDescription offer) {
        rollBack();
        Answerer answerer = new Answerer(terminal, agreed(), offer, wanted);
        commit(answerer.answer());
        bundle = answerer.bundled();
        return describe(sections);
    }

    SessionDescription offer(Set<String> types) {
        rollBack();
        offered = wanted;
        pending = new Offerer(terminal).offer(sections, types, wanted);
        return describe(pending);
    }

    void accept(SessionDescription answer) {
        if (pending != null) {
            commit(new Offerer(terminal).accept(pending, answer, offered));
        }
    }

    void rollBack() {
        dropPending(List.of());
    }

    /** Removes every stream. */
    void end() {
        commit(sections.stream()
                .<Section>map(section -> new Section.Refused(section.local().rejected()))
                .toList());
    }

    private void commit(List<Section> next) {
        dropPending(next);
        sections = next;
        inForce.accept(agreed());
    }

    /** Frees the ports that only the pending offer holds. */
    private void dropPending(List<Section> next) {
        if (pending != null) {
            Set<RtpTransport> unused = new HashSet<>(Section.transports(pending));
            unused.removeAll(Section.transports(sections));
            unused.removeAll(Section.transports(next));
            unused.forEach(RtpTransport::close);
            pending = null;
        }
    }

    /** RFC 3264, 8: the version grows by one when anything else has changed. */
    private SessionDescription describe(List<Section> some) {
        List<MediaDescription> media = some.stream().map(Section::local).toList();
        if (!new SessionDescription(sessionLines(media), media).equals(lastSent)) {
            version++;
        }
        lastSent = new SessionDescription(sessionLines(media), media);
        return lastSent;
    }

    private List<Line> sessionLines(List<MediaDescription> media) {
        Line connection = Line.connection(terminal.ports().announced());
        List<Line> lines = new ArrayList<>(List.of(
                new Line('v', "0"),
                new Line('o', "- " + sessionId + " " + version + " " + connection.value()),
                new Line('s', "-"),
                connection,
                new Line('t', "0 0")));
        if (media.stream().anyMatch(stream -> stream.has(IceCredentials.UFRAG))) {
            lines.add(Line.attribute("ice-lite"));
        }
        String mids = media.stream()
                .filter(stream -> stream.port() != 0)
                .flatMap(stream -> stream.attribute("mid").stream())
                .filter(bundle::contains)
                .collect(Collectors.joining(" "));
        if (!mids.isEmpty()) {
            lines.add(Line.attribute("group", "BUNDLE " + mids));
        }
        return lines;
    }
}
