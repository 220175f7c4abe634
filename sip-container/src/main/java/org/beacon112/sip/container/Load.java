package org.beacon112.sip.container;

import java.time.Duration;

/**
 * How busy the container is.
 *
 * @param delay how long messages have had to wait for their turn, throughout the last half second or more
 * @param fill the used share of the room for server transactions, by count or by bytes, from 0 to 1
 * @param backlog whether some socket brings more than can be served, so that its late requests are turned away
 */
public record Load(Duration delay, double fill, boolean backlog) {
    public Load(Duration delay, double fill) {
        this(delay, fill, false);
    }
}
