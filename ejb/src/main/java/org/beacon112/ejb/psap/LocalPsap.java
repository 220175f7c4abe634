package org.beacon112.ejb.psap;

/**
 * A PSAP that the built-in desk serves.
 *
 * @param uri its public SIP URI, for From and Reply-To
 */
public record LocalPsap(String id, String name, String uri, String greeting, String farewell, int queueLimit) {}
