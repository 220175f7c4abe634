package org.beacon112.persistence.outage;

import java.util.List;
import java.util.Map;
import org.beacon112.persistence.bcf.BadActor;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.persistence.console.SignIn;
import org.beacon112.persistence.console.StoredUser;
import org.beacon112.persistence.ecrf.Activation;
import org.beacon112.persistence.ecrf.LayerVersion;
import org.beacon112.persistence.esrp.PolicyActivation;
import org.beacon112.persistence.queue.DequeueRegistration;
import org.beacon112.persistence.queue.QueueMode;
import org.beacon112.persistence.translation.Phrase;
import org.jspecify.annotations.Nullable;

/**
 * What a node reads from its database when it starts, but for the layers' contents. It is stored by the names of its
 * components, which later releases must go on reading.
 *
 * @param policy the document in force
 */
public record Configuration(
        Map<String, String> installation,
        Map<String, String> settings,
        List<StoredUser> users,
        List<SignIn> signIns,
        List<BadActor> badActors,
        Map<String, QueueMode> queueModes,
        List<DequeueRegistration> dequeuers,
        List<PolicyActivation> policyActivations,
        @Nullable String policy,
        List<Phrase> phrases,
        List<AssistingService> assistingServices,
        List<LayerVersion> layerVersions,
        Map<String, List<Activation>> layerActivations) {}
