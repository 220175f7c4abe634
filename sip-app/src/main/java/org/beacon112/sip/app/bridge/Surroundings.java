package org.beacon112.sip.app.bridge;

import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.bridge.CallView;
import org.beacon112.ejb.esrp.Decision;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.ejb.events.Timers;
import org.beacon112.ejb.psap.CallLeg;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.media.Conference;
import org.beacon112.media.msrp.MsrpAddress;
import org.beacon112.media.recording.CallRecording;
import org.beacon112.media.text.ConferenceText;
import org.beacon112.media.transport.PortPool;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.psap.Conversation;
import org.beacon112.persistence.psap.Transfer;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.ocif.Outgoing;
import org.beacon112.sip.container.Dialog;
import org.beacon112.sip.container.UserAgent;
import org.jspecify.annotations.Nullable;

/** What conferences need of their node. No method blocks. */
interface Surroundings {
    Settings settings();

    /** Everything in this package runs on it, but where a class says otherwise. */
    Timers loop();

    Conference newConference();

    PortPool ports(String zone);

    PortPool deskPorts();

    @Nullable
    MsrpAddress msrp(String zone);

    CallRecording record(Conversation conversation, Conference conference, ConferenceText text);

    LocalPsaps psaps();

    List<AssistingService> directory();

    /** A PSAP of this node, or a partner. */
    Optional<Transfer.Peer> psapAt(String uri);

    /** Opens a conversation at a PSAP of this node; empty if that has no room. */
    Optional<CallLeg.Events> ring(EmergencyRequest invite, Decision decision, CallLeg seat);

    Outgoing outgoing();

    Dialog open(String from, UserAgent.Way way);

    void publish(CallView call);
}
