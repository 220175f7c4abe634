package org.beacon112.sip.app.calllog;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.beacon112.ejb.bcf.Pressure;
import org.beacon112.ejb.calllog.Ladders;
import org.beacon112.ejb.overview.Alarm;
import org.beacon112.ejb.overview.Alarms;
import org.beacon112.settings.BorderKeys;
import org.beacon112.settings.Network;
import org.beacon112.settings.Settings;
import org.beacon112.sip.container.HeaderLines;
import org.beacon112.sip.container.Load;
import org.beacon112.sip.container.Tap;
import org.beacon112.sip.container.WireMessage;

/** Gives the container's messages to the call log, and its load to the alarms. */
@Dependent
public class SipWatch implements Tap {
    /** So that a node at its limit raises one alarm, and not one a second. */
    private static final Duration CALM = Duration.ofSeconds(10);

    private record Seen(WireMessage message) implements Ladders.Sighting {
        @Override
        public int size() {
            return message.size();
        }

        @Override
        public boolean received() {
            return message instanceof WireMessage.Received;
        }

        @Override
        public String zone() {
            return message.flow().listener().zone();
        }

        @Override
        public String transport() {
            return message.flow().listener().transport().name();
        }

        @Override
        public String peer() {
            InetSocketAddress remote = message.flow().remote();
            return Network.uriHost(remote.getAddress()) + ":" + remote.getPort();
        }

        @Override
        public Ladders.Head head() {
            HeaderLines lines = message.lines();
            return new Ladders.Head(lines.startLine(), lines::values);
        }
    }

    @Inject
    private Settings settings;

    @Inject
    private Ladders ladders;

    @Inject
    private Alarms alarms;

    private List<Alarm> overload = List.of();
    private Instant overloadedAt = Instant.EPOCH;

    @Override
    public void passed(WireMessage message) {
        ladders.saw(new Seen(message));
    }

    public void watch(Supplier<Load> load) {
        // Well before the border turns anything away.
        Duration tolerated = settings.get(BorderKeys.OVERLOAD_DELAY);
        ladders.shedWhen(() -> pressure(load.get(), tolerated.dividedBy(2)) != Pressure.NONE);
        alarms.watch(() -> overload(load.get(), tolerated));
    }

    private List<Alarm> overload(Load load, Duration tolerated) {
        Pressure pressure = pressure(load, tolerated);
        if (pressure != Pressure.NONE) {
            overloadedAt = Instant.now();
            overload = List.of(new Alarm(
                    Alarm.Kind.OVERLOAD,
                    "",
                    pressure == Pressure.RAISED ? Alarm.Severity.WARNING : Alarm.Severity.CRITICAL,
                    load.backlog()
                            ? "More SIP requests arrive than can be served, and new conversations are turned away."
                            : "SIP messages wait " + load.delay().toMillis() + " ms for their turn, and "
                                    + Math.round(load.fill() * 100) + " % of the room for transactions is used."));
        }
        return overloadedAt.plus(CALM).isAfter(Instant.now()) ? overload : List.of();
    }

    private static Pressure pressure(Load load, Duration tolerated) {
        return load.backlog() ? Pressure.CRITICAL : Pressure.of(load.delay(), load.fill(), tolerated);
    }
}
