package org.beacon112.sip.app.bcf;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.micrometer.core.instrument.Counter;
import jakarta.annotation.PostConstruct;
import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.time.Duration;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.beacon112.ejb.bcf.Admission;
import org.beacon112.ejb.bcf.BadActors;
import org.beacon112.ejb.bcf.Bcf;
import org.beacon112.ejb.bcf.Domains;
import org.beacon112.ejb.bcf.Guard;
import org.beacon112.ejb.bcf.Pressure;
import org.beacon112.ejb.bcf.Provider;
import org.beacon112.ejb.bcf.Providers;
import org.beacon112.ejb.bcf.Refusal;
import org.beacon112.ejb.bcf.Source;
import org.beacon112.ejb.bcf.Sources;
import org.beacon112.ejb.bcf.Traffic;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.protocol.lmpe.ChatHeaders;
import org.beacon112.protocol.lmpe.MessageType;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.Requests;
import org.beacon112.sip.app.Responses;
import org.beacon112.sip.container.Flow;
import org.beacon112.sip.container.HeaderLines;
import org.beacon112.sip.container.Screen;

/** What the BCF does with every message at the border, in dialogs too, before and after any servlet. */
@Dependent
public class BorderScreen implements Screen {
    private static final String RETRY_SECONDS = "2";

    /** For a request that no {@link Admission} is made for. */
    private static final Pass UNEXAMINED = new Pass("");

    private final Map<Refusal, Counter> refused = new EnumMap<>(Refusal.class);

    @Inject
    private Settings settings;

    @Inject
    private Providers providers;

    @Inject
    private Sources sources;

    @Inject
    private Domains domains;

    @Inject
    private BadActors badActors;

    @Inject
    private Metrics metrics;

    @EJB
    private Bcf bcf;

    private boolean lettingAllPass;
    private Guard guard;
    private Masks masks;
    private Function<Bcf.Request, Admission> admissions;

    @PostConstruct
    void start() {
        guard = new Guard(settings, System::nanoTime);
        masks = new Masks(domains);
        admissions = bcf.admissions();
        for (Refusal refusal : Refusal.values()) {
            String cause = refusal.name().toLowerCase(Locale.ROOT);
            refused.put(
                    refusal, metrics.counter("border.refused", "Requests that the BCF turned away", "cause", cause));
        }
    }

    /** For a warm-up, and an instance of its own: it does all its work, and then refuses and counts nothing. */
    public Screen lettingAllPass() {
        lettingAllPass = true;
        return this;
    }

    @Override
    public Optional<String> publicHost() {
        if (lettingAllPass) {
            // The warm-up's ACK and BYE follow the Record-Route, and must stay on loopback.
            return Optional.empty();
        }
        return SipAddress.parse("sip:" + settings.get(Keys.BORDER_PUBLIC_ADDRESS))
                .map(SipAddress::host);
    }

    @Override
    public void arriving(HeaderLines message, Flow flow, Set<String> peerNames) {
        Provider provider =
                providers.identify(flow.remote().getAddress(), peerNames).orElse(null);
        Claims.police(message, provider, settings.get(Keys.RESOURCE_PRIORITY));
        masks.restore(message);
    }

    @Override
    public void leaving(HeaderLines message) {
        masks.hide(message);
    }

    @Override
    public Verdict admit(Arrival request) {
        Headers headers = request.headers()::apply;
        Caller caller = Caller.of(headers, Requests.path(headers, request.flow()));
        Source source = sources.of(caller, headers);
        Pressure pressure = pressure(request);
        if (request.inDialog()) {
            String dialog = headers.first("Call-ID").orElse("");
            return verdict(guard.check(Traffic.RUNNING, source, dialog, pressure), UNEXAMINED);
        }
        if (!request.method().equals("MESSAGE") && !request.method().equals("INVITE")) {
            return verdict(guard.check(Traffic.OTHER, source, "", pressure), UNEXAMINED);
        }
        ChatHeaders chat = ChatHeaders.read(CallInfo.of(headers));
        Admission admission = admissions.apply(new Bcf.Request(
                request.method(), request.target(), headers, request.body().get(), chat, caller, source));
        if (!(admission instanceof Admission.Admitted admitted)) {
            return verdict(guard.check(Traffic.OTHER, source, "", pressure), new Pass(admission));
        }
        boolean ends = admitted.traffic() == Traffic.RUNNING && chat.type().isStop();
        return verdict(
                badActors
                        .find(source.id())
                        .filter(actor -> !ends)
                        .map(actor -> Refusal.BAD_ACTOR)
                        .or(() -> guard.check(
                                admitted.traffic(), source, requireNonNullElse(chat.callId(), source.id()), pressure)),
                new Pass(admitted));
    }

    @Override
    public Optional<Duration> patience() {
        return Optional.of(settings.get(BorderKeys.OVERLOAD_DELAY));
    }

    /** Only what surely opens a conversation; {@link #admit} knows the rest. */
    @Override
    public Optional<Refuse> turnAway(HeaderLines request) {
        boolean opens = request.startLine().startsWith("MESSAGE urn:")
                ? ChatHeaders.read(CallInfo.of(request::values)).type() == MessageType.START
                : request.startLine().startsWith("INVITE urn:")
                        && request.first("To").indexOf(';') < 0;
        return opens ? Optional.of(refuse(Refusal.OVERLOAD)) : Optional.empty();
    }

    private Pressure pressure(Arrival request) {
        Pressure node =
                Pressure.of(request.load().delay(), request.load().fill(), settings.get(BorderKeys.OVERLOAD_DELAY));
        return switch (request.lateness()) {
            case NONE -> node;
            case IN_BACKLOG -> node == Pressure.CRITICAL ? node : Pressure.HIGH;
            case TOO_LATE -> Pressure.CRITICAL;
        };
    }

    private Verdict verdict(Optional<Refusal> refusal, Pass otherwise) {
        return refusal.filter(any -> !lettingAllPass).<Verdict>map(this::refuse).orElse(otherwise);
    }

    private Refuse refuse(Refusal refusal) {
        requireNonNull(refused.get(refusal)).increment();
        String warning = Responses.warning(refusal.reason());
        return new Refuse(
                refusal.status(),
                refusal == Refusal.BAD_ACTOR
                        ? Map.of("Warning", warning)
                        : Map.of("Warning", warning, "Retry-After", RETRY_SECONDS));
    }
}
