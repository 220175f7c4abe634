package org.beacon112.web.events;

import org.beacon112.protocol.event.ElementState;
import org.beacon112.protocol.event.EventBody;
import org.beacon112.protocol.event.QueueState;
import org.beacon112.protocol.event.SecurityPosture;
import org.beacon112.protocol.event.ServiceState;
import org.beacon112.web.Names;
import org.jspecify.annotations.Nullable;

/** Any of the four states. A security posture has {@code posture} and no {@code state}. */
public record StateView(
        @Nullable String state,
        @Nullable String posture,
        @Nullable String reason,
        @Nullable Integer length,
        @Nullable Integer maxLength) {
    static StateView named(String state) {
        return new StateView(state, null, null, null, null);
    }

    static StateView of(EventBody body) {
        if (body instanceof QueueState queue) {
            return new StateView(Names.of(queue.state()), null, null, queue.queueLength(), queue.queueMaxLength());
        }
        if (body instanceof ElementState element) {
            return new StateView(Names.of(element.state()), null, element.reason(), null, null);
        }
        if (body instanceof ServiceState service) {
            return new StateView(Names.of(service.state()), null, service.reason(), null, null);
        }
        return new StateView(null, Names.of(((SecurityPosture) body).posture()), null, null, null);
    }
}
