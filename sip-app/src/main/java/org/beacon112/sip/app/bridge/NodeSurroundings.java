package org.beacon112.sip.app.bridge;

import static java.util.Objects.requireNonNull;

import jakarta.ejb.EJB;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.bridge.AssistingServices;
import org.beacon112.ejb.bridge.CallEvents;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.events.Timers;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.ejb.psap.Psap;
import org.beacon112.media.Conference;
import org.beacon112.media.msrp.MsrpAddress;
import org.beacon112.media.recording.CallRecording;
import org.beacon112.media.text.ConferenceText;
import org.beacon112.media.transport.PortPool;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.NodeMedia;
import org.beacon112.sip.app.msrp.NodeMsrp;
import org.beacon112.sip.app.ocif.Outgoing;
import org.beacon112.sip.app.recording.Recorder;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.UserAgent;
import org.jspecify.annotations.Nullable;

/** The beans that conferences use. */
@Dependent
class NodeSurroundings implements Surroundings {
    @Inject
    private Settings settings;

    @Inject
    private BridgeLoop loop;

    @Inject
    private NodeMedia media;

    @Inject
    private NodeMsrp msrp;

    @Inject
    private Recorder recorder;

    @Inject
    private LocalPsaps psaps;

    @Inject
    private AssistingServices directory;

    @Inject
    private Outgoing outgoing;

    @Inject
    private CallEvents events;

    @EJB
    private Psap psap;

    private volatile @Nullable UserAgent agent;

    void connect(UserAgent userAgent) {
        agent = userAgent;
        // Makes the thread while the server's context is at hand.
        loop.execute(() -> {});
    }

    @Override
    public Settings settings() {
        return settings;
    }

    @Override
    public Timers loop() {
        return loop;
    }

    @Override
    public Conference newConference() {
        return media.engine().conference();
    }

    @Override
    public PortPool ports(String zone) {
        return media.ports(zone);
    }

    @Override
    public PortPool deskPorts() {
        return media.deskPorts();
    }

    @Override
    public @Nullable MsrpAddress msrp(String zone) {
        return msrp.address(zone);
    }

    @Override
    public CallRecording record(Conversation conversation, Conference conference, ConferenceText text) {
        return recorder.record(conversation.id(), conversation.origin().psap(), conference, text);
    }

    @Override
    public LocalPsaps psaps() {
        return psaps;
    }

    @Override
    public List<AssistingService> directory() {
        return directory.all();
    }

    @Override
    public Optional<Transfer.Peer> psapAt(String uri) {
        return psap.transfers().named(uri);
    }

    @Override
    public Optional<CallLeg.Events> ring(EmergencyRequest invite, Decision decision, CallLeg seat) {
        return psap.hasRoom(decision.destination()) ? psap.ring(invite, decision, seat) : Optional.empty();
    }

    @Override
    public Outgoing outgoing() {
        return outgoing;
    }

    @Override
    public Dialog open(String from, UserAgent.Way way) {
        return requireNonNull(agent).open(from, way, loop);
    }

    @Override
    public void publish(CallView call) {
        events.publish(call);
    }
}
