/** Sessions of the Message Session Relay Protocol (RFC 4975), with peers that may be behind relays (RFC 4976). */
package org.beacon112.media.msrp;
