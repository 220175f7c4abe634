package org.beacon112.ejb.cluster;

/** Another node has not answered. It may have done what was asked all the same. */
public final class UnreachableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnreachableException(String node) {
        super("the node " + node + " has not answered", null, false, false);
    }
}
