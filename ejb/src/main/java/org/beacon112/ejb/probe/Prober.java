package org.beacon112.ejb.probe;

import jakarta.enterprise.context.Dependent;
import jakarta.inject.Inject;
import java.util.logging.Logger;
import org.beacon112.ejb.node.Failures;
import org.beacon112.ejb.overview.Alarm;
import org.beacon112.ejb.overview.Alarms;
import org.beacon112.protocol.service.ServiceUrn;

/** Sends one probe, and judges it. Blocks. */
@Dependent
class Prober {
    private static final Logger LOG = Logger.getLogger(Prober.class.getName());

    @Inject
    private Forecasts forecasts;

    @Inject
    private ProbeTraffic traffic;

    @Inject
    private Alarms alarms;

    Result probe(Dialler dialler, Target target, Medium medium) throws InterruptedException {
        try {
            Forecasts.Forecast forecast = forecasts.of(target, medium);
            return forecast instanceof Forecasts.Go go
                    ? send(dialler, target, medium, go)
                    : ((Forecasts.Stay) forecast).result();
        } catch (RuntimeException e) {
            LOG.severe("The probe of " + target.psap() + " could not be made: " + Failures.kind(e));
            return Result.unsent(Result.Outcome.FAILED, "It could not be made; the log has the cause.");
        }
    }

    private Result send(Dialler dialler, Target target, Medium medium, Forecasts.Go forecast)
            throws InterruptedException {
        try (ProbeTraffic.Trip trip = traffic.begin(target)) {
            Dialler.Report report = dialler.dial(new Dialler.Test(
                    medium,
                    trip.caller,
                    new ServiceUrn(target.service().withoutTest() + ".test"),
                    target instanceof Target.Located located ? located.place() : null));
            boolean overloaded =
                    alarms.standing().stream().anyMatch(one -> one.alarm().kind() == Alarm.Kind.OVERLOAD);
            return Verdicts.of(target.psap(), forecast, trip.attempts, report, overloaded);
        }
    }
}
