package org.beacon112.sip.app.bridge;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.enterprise.inject.Typed;
import org.beacon112.ejb.events.TimerThread;

/** The thread on which the signalling of all conferences lives. Their media have threads of their own. */
@ApplicationScoped
@Typed(BridgeLoop.class)
class BridgeLoop extends TimerThread {}
