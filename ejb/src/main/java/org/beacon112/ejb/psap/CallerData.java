package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Message;
import org.beacon112.protocol.additional.AdditionalData;
import org.beacon112.protocol.cap.Alert;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.ecall.Msd;
import org.beacon112.protocol.ecall.MsdException;

/**
 * A conversation's documents in parsed form.
 *
 * @param ecall the newest MSD
 * @param alerts by the fingerprint of their datum, oldest first
 */
public record CallerData(
        AdditionalData additional, Optional<Msd> ecall, Map<String, Alert> alerts, List<String> faults) {
    public static CallerData of(List<Datum> data) {
        AdditionalData additional = AdditionalData.NONE;
        Msd msd = null;
        Map<String, Alert> alerts = new LinkedHashMap<>();
        List<String> faults = new ArrayList<>();
        for (Datum datum : data) {
            switch (datum.kind()) {
                case ADDITIONAL -> additional = additional.merge(AdditionalData.read(datum.content()));
                case DID ->
                    additional = additional.merge(new AdditionalData(
                            List.of(),
                            List.of(),
                            List.of(),
                            List.of(),
                            List.of(),
                            new String(datum.content(), UTF_8),
                            List.of()));
                case MSD -> {
                    try {
                        msd = Msd.read(datum.content());
                    } catch (MsdException e) {
                        faults.add("A stored MSD cannot be read: " + e.getMessage() + ".");
                    }
                }
                case ALERT ->
                    Optional.ofNullable(Cap.read(datum.content()).alert())
                            .ifPresent(alert -> alerts.put(datum.fingerprint(), alert));
                case FAULT -> faults.add(new String(datum.content(), UTF_8));
                case CALL -> {}
            }
        }
        return new CallerData(additional, Optional.ofNullable(msd), alerts, faults);
    }

    /** The alert that a transcript's entry stands for. */
    public Optional<Alert> alert(Message message) {
        return Optional.ofNullable(message.fingerprint()).map(entry -> alerts.get(Findings.alertKey(entry)));
    }
}
