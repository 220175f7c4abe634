package org.beacon112.media.text;

/** An RTP packet of a text stream. In those that are sent, the transport sets the sequence number and the SSRC. */
@SuppressWarnings("ArrayRecordComponent") // packets are handed on, never compared
record TextPacket(
        int payloadType, boolean marker, int sequence, int timestamp, int ssrc, int[] csrcs, byte[] payload) {}
