package org.beacon112.sip.app.bcf;

import io.micrometer.core.instrument.Counter;
import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.Optional;
import org.beacon112.ejb.node.Metrics;
import org.beacon112.media.relay.Relay;
import org.beacon112.settings.MediaKeys;
import org.beacon112.settings.Settings;
import org.beacon112.sip.app.NodeMedia;
import org.beacon112.sip.app.Zone;
import org.beacon112.sip.container.Middlebox;

/** Puts the relay into each call that is proxied across the border (TS 103 479, 5.1). */
@Dependent
public class BorderRelay implements Middlebox {
    private final Settings settings;
    private final NodeMedia media;
    private final Counter bypassed;

    @Inject
    BorderRelay(Settings settings, NodeMedia media, Metrics metrics) {
        this.settings = settings;
        this.media = media;
        media.engine(); // starts it, so that the first call does not wait for that
        bypassed = metrics.counter("media.bypassed", "Calls whose media passed the relay by, for lack of ports");
    }

    @Override
    public Optional<Call> open(String callerZone, String calleeZone) {
        if (!settings.get(MediaKeys.RELAY) || !(callerZone.equals(Zone.BORDER) || calleeZone.equals(Zone.BORDER))) {
            return Optional.empty();
        }
        Relay relay = new Relay(
                media.engine().nextLoop(),
                media.ports(callerZone),
                media.ports(calleeZone),
                settings.get(MediaKeys.RELAY_IDLE));
        return Optional.of(new RelayedCall(relay, bypassed::increment));
    }
}
