package org.beacon112.ejb.psap;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.beacon112.ejb.lis.Located;
import org.beacon112.ejb.node.Digests;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.protocol.additional.AdditionalData;
import org.beacon112.protocol.cap.Alert;
import org.beacon112.protocol.ecall.Msd;
import org.beacon112.protocol.ecall.MsdException;
import org.beacon112.protocol.location.Location;
import org.jspecify.annotations.Nullable;

/**
 * What a request, a LIS or a fetched document tells of the caller.
 *
 * @param sightings the best first
 */
record Findings(List<Sighting> sightings, List<Datum> data, Weight weight) {
    private static final int MAX_DOCUMENT = 256 << 10;
    private static final int MAX_FAULT = 300;

    record Sighting(Location location, Fix.Origin origin) {}

    /** How far the sightings may displace the location in use. */
    enum Weight {
        /** The caller has just sent them. */
        TOLD,
        /** A LIS has just learnt them. */
        NEWS,
        /** A LIS had them already, perhaps from an earlier call. */
        FIRST_LOOK
    }

    static Findings of(Located located, Fix.Origin origin, Weight weight) {
        List<Datum> data = new ArrayList<>();
        String document = new String(located.document(), ISO_8859_1);
        if (document.contains("provided-by")) {
            additional(located.document()).ifPresent(data::add);
        }
        if (document.contains("msdStructure")) {
            data.addAll(ofMsd(located.document()).data());
        }
        return new Findings(
                located.locations().stream()
                        .map(location -> new Sighting(location, origin))
                        .toList(),
                data,
                weight);
    }

    static Findings ofMsd(byte[] document) {
        try {
            Msd msd = Msd.read(document);
            return new Findings(
                    msd.location().map(location -> new Sighting(location, Fix.Origin.MSD)).stream()
                            .toList(),
                    datum(Datum.Kind.MSD, msd.toString(), document).stream().toList(),
                    Weight.TOLD);
        } catch (MsdException e) {
            return of(fault("The eCall's MSD could not be read", e.getMessage()));
        }
    }

    /** @param entry the fingerprint of the message that shows the alert */
    static Findings ofAlert(Alert alert, byte[] document, String entry) {
        return new Findings(
                alert.locations().stream()
                        .limit(1)
                        .map(area -> new Sighting(area, Fix.Origin.ALERT))
                        .toList(),
                document.length > MAX_DOCUMENT
                        ? List.of()
                        : List.of(new Datum(0, Datum.Kind.ALERT, alertKey(entry), document)),
                Weight.TOLD);
    }

    static String alertKey(String entry) {
        return "alert " + entry;
    }

    static Findings of(Datum datum) {
        return new Findings(List.of(), List.of(datum), Weight.TOLD);
    }

    /** Empty if the document holds no block. */
    static Optional<Datum> additional(byte[] document) {
        AdditionalData data = AdditionalData.read(document);
        return data.equals(AdditionalData.NONE)
                ? Optional.empty()
                : datum(Datum.Kind.ADDITIONAL, data.toString(), document);
    }

    static Datum text(Datum.Kind kind, String text) {
        return new Datum(0, kind, Digests.fingerprint(kind + text), text.getBytes(UTF_8));
    }

    static Datum fault(String what, @Nullable String cause) {
        String sentence = cause == null ? what : what + ": " + cause.substring(0, Math.min(cause.length(), MAX_FAULT));
        return text(Datum.Kind.FAULT, sentence.endsWith(".") ? sentence : sentence + ".");
    }

    Findings and(Findings more) {
        return new Findings(
                Stream.concat(sightings.stream(), more.sightings.stream()).toList(),
                Stream.concat(data.stream(), more.data.stream()).toList(),
                weight);
    }

    private static Optional<Datum> datum(Datum.Kind kind, String meaning, byte[] document) {
        return Optional.of(
                document.length > MAX_DOCUMENT
                        ? fault("A document about the caller is larger than 256 kB", null)
                        : new Datum(0, kind, Digests.fingerprint(kind + meaning), document));
    }
}
