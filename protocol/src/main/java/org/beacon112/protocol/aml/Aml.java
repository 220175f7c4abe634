package org.beacon112.protocol.aml;

import org.beacon112.protocol.location.Geopriv;
import org.jspecify.annotations.Nullable;

/**
 * What a handset reports by Advanced Mobile Location (TS 103 625).
 *
 * @param number the handset's own, as it wrote it; empty in an SMS, whose sender tells
 * @param imei may be empty
 * @param fix null if the handset found no location
 */
public record Aml(String number, String imei, @Nullable Geopriv fix) {}
