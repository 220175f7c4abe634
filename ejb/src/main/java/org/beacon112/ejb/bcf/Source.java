package org.beacon112.ejb.bcf;

import org.jspecify.annotations.Nullable;

/**
 * One caller identity at one provider (TS 103 479, 6.1.2.7).
 *
 * @param id the Source Identifier
 * @param provider its id; absent for a caller who connects directly
 * @param origin the provider or, without one, the caller's address
 * @param anonymous whether the provider names no caller, so that the identifier stands for one call alone
 */
public record Source(String id, @Nullable String provider, String origin, boolean anonymous) {}
