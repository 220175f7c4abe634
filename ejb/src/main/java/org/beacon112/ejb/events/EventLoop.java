package org.beacon112.ejb.events;

import jakarta.enterprise.context.ApplicationScoped;

/** The subscriptions' thread. */
@ApplicationScoped
class EventLoop extends TimerThread {}
