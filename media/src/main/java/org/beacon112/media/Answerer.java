package org.beacon112.media;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.beacon112.media.rtp.RtpSender;
import org.beacon112.media.transport.RtpTransport;
import org.beacon112.media.transport.TransportTerms;
import org.beacon112.protocol.sdp.Direction;
import org.beacon112.protocol.sdp.Line;
import org.beacon112.protocol.sdp.MediaDescription;
import org.beacon112.protocol.sdp.SessionDescription;
import org.jspecify.annotations.Nullable;

/** Answers one offer (RFC 3264, 6), with one stream of each type at most. */
final class Answerer {
    private final Terminal terminal;
    private final List<Section.Agreed> present;
    private final SessionDescription offer;
    private final Direction wanted;
    private final List<String> bundle;
    private final List<Section> sections = new ArrayList<>();

    /** The first stream taken from the offered bundle, whose transport the others share (RFC 9143). */
    private Section.@Nullable Agreed tagged;

    private List<Line> taggedLines = List.of();

    Answerer(Terminal terminal, List<Section.Agreed> present, SessionDescription offer, Direction wanted) {
        this.terminal = terminal;
        this.present = present;
        this.offer = offer;
        this.wanted = wanted;
        bundle = offer.attributes("group").stream()
                .map(group -> List.of(group.split("\\s+", -1)))
                .filter(words -> words.get(0).equals("BUNDLE"))
                .map(words -> words.subList(1, words.size()))
                .findFirst()
                .orElse(List.of());
    }

    List<Section> answer() {
        for (MediaDescription offered : offer.media()) {
            Optional<Section> agreed = terminal.handler(offered.type())
                    .filter(handler -> offered.port() != 0 || (offered.has("bundle-only") && joinsBundle(offered)))
                    .filter(handler -> ofType(Section.agreed(sections), offered) == null)
                    .flatMap(handler -> agree(handler, offered));
            sections.add(agreed.orElseGet(() -> new Section.Refused(offered.rejected())));
        }
        return sections;
    }

    /** The identifiers of the streams that the answer bundles. */
    List<String> bundled() {
        return Section.agreed(sections).stream()
                .filter(section -> tagged != null
                        && section.local().port() == tagged.local().port())
                .flatMap(section -> section.local().attribute("mid").stream())
                .toList();
    }

    private Optional<Section> agree(MediaHandler handler, MediaDescription offered) {
        Optional<MediaDescription> answer = Guard.get(() -> handler.answer(offered));
        if (handler instanceof RtpHandler rtp) {
            return answer.flatMap(formats -> carry(rtp, formats, offered));
        }
        return answer.map(local -> new Section.Agreed(handler, agreement(local, offered, null), null, null));
    }

    private Optional<Section> carry(RtpHandler handler, MediaDescription formats, MediaDescription offered) {
        Section.Agreed before = ofType(present, offered);
        if (tagged != null && joinsBundle(offered)) {
            Section.Carriage carriage = terminal.carriage(
                    handler, before, requireNonNull(tagged.carriage()).transport());
            MediaDescription local = terminal.describe(formats, offered.protocol(), carriage, taggedLines);
            return Optional.of(new Section.Agreed(
                    handler, agreement(local, offered, carriage.stream()), carriage, tagged.terms()));
        }
        Optional<Security> security = TransportLines.security(offered, offer);
        if (security.isEmpty()) {
            return Optional.empty();
        }
        Optional<RtpTransport> kept = Optional.ofNullable(before)
                .map(Section.Agreed::carriage)
                .map(Section.Carriage::transport)
                .filter(transport -> !Section.transports(sections).contains(transport));
        Agreement keptAgreement = before != null && kept.isPresent() ? before.agreement() : null;
        return kept.or(terminal::newTransport).map(transport -> {
            Section.Carriage carriage = terminal.carriage(handler, before, transport);
            List<Line> lines = TransportLines.answer(
                    security.get(),
                    offered,
                    offer,
                    keptAgreement,
                    terminal.ports().announced(),
                    transport.port());
            MediaDescription local = terminal.describe(formats, offered.protocol(), carriage, lines);
            TransportTerms terms = TransportLines.terms(
                            local, offered, offer, terminal.options().source())
                    .orElseThrow();
            Section.Agreed agreed =
                    new Section.Agreed(handler, agreement(local, offered, carriage.stream()), carriage, terms);
            if (security.get() == Security.WEBRTC && isInBundle(offered)) {
                tagged = agreed;
                taggedLines = lines;
            }
            return agreed;
        });
    }

    private Agreement agreement(MediaDescription stream, MediaDescription offered, @Nullable RtpSender sender) {
        MediaDescription local = Terminal.complete(
                stream,
                offered.attribute("mid"),
                wanted.and(offer.direction(offered).reversed()),
                Languages.answer(offered, terminal.languages(offered.type())));
        return new Agreement(local, offered, offer, Terminal.flow(wanted, offered, offer), false, sender);
    }

    private boolean joinsBundle(MediaDescription offered) {
        return tagged != null && isInBundle(offered);
    }

    private boolean isInBundle(MediaDescription offered) {
        return offered.isRtp()
                && offered.attribute("mid").filter(bundle::contains).isPresent();
    }

    private static Section.@Nullable Agreed ofType(List<Section.Agreed> some, MediaDescription offered) {
        return some.stream()
                .filter(section -> section.handler().type().equals(offered.type()))
                .findFirst()
                .orElse(null);
    }
}
