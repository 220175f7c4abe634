package org.beacon112.media.dtls;

import java.util.List;

/**
 * What the SDP settled for a DTLS association (RFC 5763). Other terms mean a new association.
 *
 * @param fingerprints the peer's certificate must match one
 * @param peerId the peer's {@code a=tls-id} (RFC 8842), or empty
 */
public record DtlsTerms(boolean client, List<Fingerprint> fingerprints, String peerId) {}
