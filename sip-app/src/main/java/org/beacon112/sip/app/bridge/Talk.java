package org.beacon112.sip.app.bridge;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.beacon112.ejb.node.Digests;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.media.text.TextEvent;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Sdp;
import org.beacon112.protocol.sip.SipBody;
import org.beacon112.settings.Keys;
import org.beacon112.sip.container.Content;
import org.beacon112.sip.container.Received;
import org.jspecify.annotations.Nullable;

/** Takes what parties write, and what a caller's requests carry, to the conversations and to the other parties. */
final class Talk {
    /** A PSAP that joins gets these again, since its copy of the transcript may have been read before they were in. */
    private static final int RECENT_LINES = 16;

    record Line(String key, @Nullable String author, String text) {}

    private final Focus focus;
    private final Deque<Line> recent = new ArrayDeque<>();

    Talk(Focus focus) {
        this.focus = focus;
    }

    List<Line> recent() {
        return List.copyOf(recent);
    }

    void written(TextEvent event) {
        Optional<Member> party = focus.members().stream()
                .filter(member -> member.id.equals(event.party()))
                .findFirst();
        if (party.isEmpty()) {
            return;
        }
        if (event instanceof TextEvent.Typing typing) {
            party.get().typing = typing.line();
            focus.changed();
        } else if (event instanceof TextEvent.Line line) {
            party.get().typing = "";
            focus.changed();
            finished(party.get(), line.text());
        } else if (event instanceof TextEvent.Undelivered lost) {
            focus.live(Seat.class)
                    .forEach(seat -> seat.record(
                            record -> record.fault("Text has not reached " + party.get().name + ": " + lost.reason())));
        }
    }

    /** A request in a leg's dialog. The reply waits until what a caller has sent is durable at one PSAP. */
    void receive(Leg from, Received request, Consumer<Acceptance> reply) {
        SipBody body = Contents.body(request);
        Consumer<Receipt> answer = receipt -> reply.accept(
                new Acceptance(receipt, request, false, focus.node.settings().get(Keys.DOMAIN)));
        boolean message = request.method().equals("MESSAGE");
        if (!from.equals(focus.caller)) {
            if (message && !body.text().isEmpty()) {
                from.media.write(body.text());
            }
            answer.accept(Receipt.ACCEPTED);
        } else if (message || carriesData(request, body)) {
            store(request, receipt -> {
                answer.accept(receipt);
                if (receipt == Receipt.ACCEPTED) {
                    passOn(from, request, body);
                }
            });
        } else {
            answer.accept(Receipt.ACCEPTED);
        }
    }

    private void finished(Member writer, String text) {
        if (text.isBlank()) {
            return;
        }
        boolean byCaller = writer.role == Role.CALLER;
        Line line = new Line(Digests.fingerprint(UUID.randomUUID().toString()), byCaller ? null : writer.name, text);
        // Also to seats that have just left: this may be what was unfinished when the call ended.
        focus.members().stream()
                .filter(member -> member instanceof Seat && !member.equals(writer))
                .forEach(seat -> ((Seat) seat).hear(line));
        if (writer instanceof Leg) {
            recent.add(line);
            if (recent.size() > RECENT_LINES) {
                recent.remove();
            }
        }
        // A conversation sends its own MESSAGEs to the caller, and sees to their delivery.
        Content content = Contents.of(List.of(Part.ofText(text)));
        others(writer)
                .filter(leg -> leg.media.textMedium().equals("message"))
                .filter(leg -> !(writer instanceof Seat && leg.equals(focus.caller)))
                .forEach(leg -> leg.request("MESSAGE", content, status -> {}));
    }

    private static boolean carriesData(Received request, SipBody body) {
        return !request.values("Geolocation").isEmpty()
                || !request.values(CallInfo.HEADER).isEmpty()
                || body.parts().stream().anyMatch(part -> !part.mediaType().equals(Sdp.MEDIA_TYPE));
    }

    private void store(Received request, Consumer<Receipt> answer) {
        List<Seat> seats = focus.live(Seat.class);
        if (seats.isEmpty()) {
            answer.accept(Receipt.ACCEPTED);
        }
        List<Receipt> receipts = new ArrayList<>();
        for (Seat seat : seats) {
            seat.deliver(request, receipt -> {
                boolean answered = receipts.contains(Receipt.ACCEPTED);
                receipts.add(receipt);
                if (!answered && (receipt == Receipt.ACCEPTED || receipts.size() == seats.size())) {
                    // 481 would end the call, which may well go on with another PSAP.
                    answer.accept(receipt == Receipt.CHAT_CLOSED ? Receipt.NOT_STORED : receipt);
                }
            });
        }
    }

    /** The caller's messages go to everyone, and its new location or data to the PSAPs alone. */
    private void passOn(Leg caller, Received request, SipBody body) {
        boolean message = request.method().equals("MESSAGE");
        List<Part> parts = body.parts().stream()
                .filter(part -> !part.mediaType().equals(Sdp.MEDIA_TYPE))
                .toList();
        Content whole = Contents.copied(request::values, "Geolocation", "Geolocation-Routing", CallInfo.HEADER)
                .and(Contents.of(
                        parts.isEmpty() || (message && parts.size() == 1) ? parts : List.of(Multipart.mixed(parts))));
        others(caller).forEach(leg -> {
            if (leg.role == Role.PSAP) {
                Content fields = message ? Content.NONE : focus.contact().and(leg.session.timer.requesting());
                leg.request(message ? "MESSAGE" : "UPDATE", fields.and(whole), status -> {});
            } else if (message && !body.text().isEmpty()) {
                leg.request("MESSAGE", Contents.of(List.of(Part.ofText(body.text()))), status -> {});
            }
        });
    }

    private Stream<Leg> others(Member writer) {
        return focus.live(Leg.class).stream().filter(leg -> !leg.equals(writer) && leg.state == Member.State.CONNECTED);
    }
}
