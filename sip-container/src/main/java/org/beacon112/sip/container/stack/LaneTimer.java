package org.beacon112.sip.container.stack;

import gov.nist.javax.sip.SipStackImpl;
import gov.nist.javax.sip.stack.SIPStackTimerTask;
import gov.nist.javax.sip.stack.timers.SipTimer;
import java.time.Duration;
import java.util.Properties;
import java.util.concurrent.Future;

/** Runs each of JAIN-SIP's timers on an event loop, in the lane that set it. It has no thread of its own. */
public final class LaneTimer implements SipTimer {
    @SuppressWarnings("NullAway.Init") // JAIN-SIP makes the timer by reflection, then starts it
    private JainStack stack;

    @Override
    public void start(SipStackImpl owner, Properties properties) {
        stack = (JainStack) owner;
    }

    @Override
    public boolean schedule(SIPStackTimerTask task, long delay) {
        task.setSipTimerTask(stack.lanes().current().schedule(task::runTask, Duration.ofMillis(delay)));
        return true;
    }

    @Override
    public boolean scheduleWithFixedDelay(SIPStackTimerTask task, long delay, long period) {
        task.setSipTimerTask(
                stack.lanes().current().repeat(task::runTask, Duration.ofMillis(delay), Duration.ofMillis(period)));
        return true;
    }

    @Override
    public boolean cancel(SIPStackTimerTask task) {
        task.cleanUpBeforeCancel();
        return task.getSipTimerTask() instanceof Future<?> future && future.cancel(false);
    }

    @Override
    public boolean isStarted() {
        return true;
    }

    @Override
    public void stop() {}
}
