package org.beacon112.sip.app.psap;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.servlet.sip.SipServletRequest;
import javax.servlet.sip.SipServletResponse;
import javax.servlet.sip.SipSession;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.Receipt;
import org.beacon112.protocol.ecall.Ecall;
import org.beacon112.protocol.ecall.EcallControl;
import org.beacon112.protocol.event.AbandonedCall;
import org.beacon112.protocol.mime.Multipart;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.Sdp;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.container.Messages;
import org.jspecify.annotations.Nullable;

/** A call that the built-in PSAP is the callee of. It has no media: each stream is refused. */
final class SipCall implements CallLeg {
    static final String ALLOW = "INVITE, ACK, CANCEL, BYE, UPDATE, INFO, MESSAGE, OPTIONS";

    private static final String ATTRIBUTE = SipCall.class.getName();

    /** RFC 3261, 13.3.1.4. */
    private static final Duration ACK_TIME = Duration.ofSeconds(32);

    private final SipServletRequest invite;
    private final SipSession session;
    private final EmergencyRequest emergency;
    private final String domain;
    private final Consumer<AbandonedCall> onAbandoned;
    private final Instant arrivedAt = Instant.now();
    private final AtomicLong sdpVersion = new AtomicLong();
    private final AtomicReference<@Nullable Ending> ending = new AtomicReference<>();
    private final AtomicBoolean byeSent = new AtomicBoolean();
    private volatile @Nullable Events events;
    private volatile @Nullable Instant answeredAt;
    private volatile boolean acknowledged;
    private volatile boolean hangUpDue;

    SipCall(SipServletRequest invite, EmergencyRequest emergency, String domain, Consumer<AbandonedCall> onAbandoned) {
        this.invite = invite;
        this.session = invite.getSession();
        this.emergency = emergency;
        this.domain = domain;
        this.onAbandoned = onAbandoned;
    }

    static Optional<SipCall> of(SipServletRequest request) {
        SipSession session = request.getSession(false);
        return session != null && session.isValid() && session.getAttribute(ATTRIBUTE) instanceof SipCall call
                ? Optional.of(call)
                : Optional.empty();
    }

    void begin(Events conversation) {
        events = conversation;
        session.setAttribute(ATTRIBUTE, this);
        conversation.received(emergency, receipt -> {
            if (receipt != Receipt.ACCEPTED) {
                whileRinging(() -> Receipts.response(invite, receipt));
            }
        });
    }

    /** A request within the dialog, or the INVITE's CANCEL. */
    void receive(SipServletRequest request) throws IOException {
        switch (request.getMethod()) {
            case "CANCEL" -> ended(Ending.ABANDONED);
            case "ACK" -> {
                acknowledged = true;
                hangUpIfDue();
            }
            case "BYE" -> {
                request.createResponse(SipServletResponse.SC_OK).send();
                whileRinging(() -> invite.createResponse(SipServletResponse.SC_REQUEST_TERMINATED));
                ended(answeredAt == null ? Ending.ABANDONED : Ending.HUNG_UP);
            }
            case "INVITE", "UPDATE", "INFO", "MESSAGE" -> refresh(request);
            default -> Responses.sendCapabilities(request, ALLOW);
        }
    }

    @Override
    public void ring() {
        whileRinging(() -> withDialogHeaders(invite.createResponse(SipServletResponse.SC_RINGING)));
    }

    @Override
    public void answer(boolean msdRead, @Nullable String text) {
        whileRinging(() -> {
            answeredAt = Instant.now();
            List<Part> parts =
                    new ArrayList<>(List.of(sdp(Sdp.find(emergency.body()).orElse(null))));
            Optional.ofNullable(text).map(Part::ofText).ifPresent(parts::add);
            return withDialogHeaders(ok(invite, emergency, parts, msdRead));
        });
    }

    @Override
    public void end(int status) {
        hangUpDue = true;
        whileRinging(() -> {
            if (status == SipServletResponse.SC_TEMPORARILY_UNAVAILABLE) {
                reportAbandoned();
                return Responses.refusal(invite, status, "No call taker has answered");
            }
            return Responses.refusal(invite, status, "The call taker has declined the call");
        });
        hangUpIfDue();
    }

    @Override
    public Optional<Ending> ending() {
        if (!session.isValid() || isAckOverdue()) {
            ending.compareAndSet(null, Ending.BROKEN);
        }
        return Optional.ofNullable(ending.get());
    }

    @Override
    public void send(Outgoing message, IntConsumer result) {
        Messenger.send(() -> session.createRequest("MESSAGE"), message, result);
    }

    /** A location refresh (TS 103 479, 6.1.4), a new MSD (RFC 8147, 6), or a text (TS 103 479, 6.7). */
    private void refresh(SipServletRequest request) throws IOException {
        Headers own = Requests.headers(request);
        Headers headers = name -> name.equalsIgnoreCase(CallInfo.HEADER)
                ? Stream.concat(own.values(name).stream(), Stream.of("<" + emergency.callId() + ">"))
                        .toList()
                : own.values(name);
        EmergencyRequest later = EmergencyRequest.read(
                request.getMethod(),
                emergency.target(),
                headers,
                requireNonNullElse(request.getRawContent(), new byte[0]),
                emergency.caller());
        requireNonNull(events)
                .received(
                        later,
                        receipt -> Responses.sendLate(() -> {
                            if (receipt != Receipt.ACCEPTED) {
                                return Receipts.response(request, receipt);
                            }
                            Optional<String> offer = Sdp.find(later.body());
                            boolean negotiates = request.getMethod().equals("INVITE")
                                    || (request.getMethod().equals("UPDATE") && offer.isPresent());
                            return ok(request, later, negotiates ? List.of(sdp(offer.orElse(null))) : List.of(), false);
                        }));
    }

    /** @param fetched whether an MSD that the request only names has been read */
    private SipServletResponse ok(
            SipServletRequest request, EmergencyRequest read, List<Part> content, boolean fetched) {
        SipServletResponse response = request.createResponse(SipServletResponse.SC_OK);
        List<Part> parts = new ArrayList<>(content);
        Optional<Ecall> msd = Ecall.find(read.headers(), read.body());
        if (msd.isPresent()) {
            boolean received =
                    msd.get() instanceof Ecall.ByValue || (fetched && msd.get() instanceof Ecall.ByReference);
            EcallControl ack = EcallControl.ack(msd.get().ref(), received, domain);
            response.addHeader(CallInfo.HEADER, ack.callInfo().toString());
            parts.add(ack.part());
        }
        // RFC 8147, 6: a control block is always in a multipart body.
        Messenger.setBody(response, msd.isPresent() ? List.of(Multipart.mixed(parts)) : parts);
        return Receipts.withAlertError(response, read);
    }

    private SipServletResponse withDialogHeaders(SipServletResponse response) {
        response.setHeader("Allow", ALLOW);
        response.setHeader("Recv-Info", Ecall.PURPOSE);
        return response.getStatus() == SipServletResponse.SC_OK
                ? response
                : Receipts.withAlertError(response, emergency);
    }

    private Part sdp(@Nullable String offer) {
        return Sdp.refusing(offer, arrivedAt.toEpochMilli(), sdpVersion.incrementAndGet());
    }

    private void ended(Ending how) {
        if (ending.compareAndSet(null, how)) {
            byeSent.set(true);
            if (how == Ending.ABANDONED) {
                reportAbandoned();
            }
            requireNonNull(events).ended();
        }
    }

    private void reportAbandoned() {
        onAbandoned.accept(new AbandonedCall(invite.toString(), arrivedAt, Instant.now()));
    }

    /** The callee may send BYE only once its answer is acknowledged, or the time for that is up (RFC 3261, 15). */
    private void hangUpIfDue() {
        if (hangUpDue && answeredAt != null && (acknowledged || isAckOverdue()) && !byeSent.getAndSet(true)) {
            Messenger.send(() -> session.createRequest("BYE"), status -> {});
        }
    }

    private boolean isAckOverdue() {
        Instant at = answeredAt;
        return at != null && !acknowledged && Instant.now().isAfter(at.plus(ACK_TIME));
    }

    /** In turn with a CANCEL, and not at all once the INVITE has its final response. */
    private void whileRinging(Supplier<SipServletResponse> response) {
        if (session.isValid()) {
            Messages.resumer(invite).execute(() -> Responses.sendLate(response));
        }
    }
}
