package org.beacon112.ejb.psap;

import org.beacon112.protocol.sip.Caller;

/**
 * A CDI event: the caller's messages that still come to this node belong elsewhere.
 *
 * @param nextHop the SIP URI of the new owner's installation; a local PSAP's id where the chat is here again
 */
public record ChatMoved(String callId, Caller caller, String nextHop) {}
