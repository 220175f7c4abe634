package org.beacon112.persistence.psap;

/**
 * One node's hold on one conversation. In a cluster, the database takes a change only under the tenure that it has.
 *
 * @param term drawn at random each time a node takes a conversation
 */
public record Tenure(String node, long term) {}
