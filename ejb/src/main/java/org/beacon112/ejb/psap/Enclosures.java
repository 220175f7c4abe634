package org.beacon112.ejb.psap;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.beacon112.ejb.bridge.CallProfile;
import org.beacon112.ejb.esrp.EmergencyRequest;
import org.beacon112.persistence.psap.Datum;
import org.beacon112.persistence.psap.Fix;
import org.beacon112.protocol.additional.AdditionalData;
import org.beacon112.protocol.cap.Alert;
import org.beacon112.protocol.cap.Cap;
import org.beacon112.protocol.ecall.Ecall;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.HeaderValue;
import org.jspecify.annotations.Nullable;

/**
 * What a request holds or names beside what the caller says: locations, an MSD, an alert and additional data.
 *
 * @param parts the body parts that these came from
 * @param references location URIs (RFC 6442)
 * @param leads documents to fetch
 */
record Enclosures(
        Findings findings, Set<Part> parts, @Nullable AlertPart alert, List<String> references, List<Lead> leads) {
    private static final int MAX_REFERENCES = 4;

    record Lead(Datum.Kind kind, String url) {}

    record AlertPart(Alert alert, Part part) {}

    static Enclosures of(EmergencyRequest request) {
        return new Reader(request).read();
    }

    static List<Lead> leads(AdditionalData data) {
        return data.references().stream()
                .map(info -> new Lead(Datum.Kind.ADDITIONAL, info.uri()))
                .toList();
    }

    private static final class Reader {
        private final EmergencyRequest request;
        private final Set<Part> parts = new HashSet<>();
        private final List<Lead> leads = new ArrayList<>();
        private Findings findings;
        private @Nullable AlertPart alert;

        Reader(EmergencyRequest request) {
            this.request = request;
            boolean sideBySide = request.locations().stream().anyMatch(location -> location.source() != null);
            findings = new Findings(
                    (sideBySide ? request.locations().stream() : request.place().stream())
                            .map(location -> new Findings.Sighting(location, Fix.Origin.VALUE))
                            .toList(),
                    List.of(),
                    Findings.Weight.TOLD);
        }

        Enclosures read() {
            if (request.locationFault() != null) {
                add(Findings.fault("A location could not be read", request.locationFault()));
            }
            Ecall.find(request.headers(), request.body()).ifPresent(this::ecall);
            Cap.find(request.headers(), request.body()).ifPresent(this::cap);
            additionalData();
            CallProfile offered = CallProfile.offeredIn(request.body());
            if (isOpening() && !offered.equals(CallProfile.NONE)) {
                add(Findings.text(Datum.Kind.CALL, offered.write()));
            }
            List<String> references =
                    request.locationReferences().stream().limit(MAX_REFERENCES).toList();
            return new Enclosures(findings, parts, alert, references, leads);
        }

        private boolean isOpening() {
            return request.method().equals("INVITE")
                    && request.headers()
                            .first("To")
                            .flatMap(to -> HeaderValue.parse(to).parameter("tag"))
                            .isEmpty();
        }

        private void ecall(Ecall ecall) {
            if (ecall instanceof Ecall.ByValue sent) {
                for (Part part : request.body().others()) {
                    Findings read = Findings.ofMsd(part.decoded());
                    if (CallerData.of(read.data()).ecall().equals(Optional.of(sent.msd()))) {
                        parts.add(part);
                        findings = findings.and(read);
                    }
                }
            } else if (ecall instanceof Ecall.Unreadable damaged) {
                add(Findings.fault("The eCall's MSD could not be read", damaged.fault()));
            } else {
                leads.add(new Lead(Datum.Kind.MSD, ecall.ref()));
            }
        }

        private void cap(Cap cap) {
            if (cap.error() != null) {
                add(Findings.fault("The alert is faulty", cap.error().headerValue()));
            }
            if (cap.url() != null) {
                leads.add(new Lead(Datum.Kind.ALERT, cap.url()));
            }
            for (Part part : request.body().others()) {
                if (cap.alert() != null
                        && cap.alert().equals(Cap.read(part.decoded()).alert())) {
                    parts.add(part);
                    alert = new AlertPart(cap.alert(), part);
                }
            }
        }

        private void additionalData() {
            AdditionalData all = AdditionalData.find(request.headers(), request.body());
            if (all.equals(AdditionalData.NONE)) {
                return;
            }
            for (Part part : request.body().parts()) {
                if (AdditionalData.isBlock(part) || part.mediaType().endsWith("xml")) {
                    Findings.additional(part.decoded()).ifPresent(datum -> {
                        parts.add(part);
                        add(datum);
                    });
                }
            }
            if (all.did() != null) {
                add(Findings.text(Datum.Kind.DID, all.did()));
            }
            leads.addAll(leads(all));
        }

        private void add(Datum datum) {
            findings = findings.and(Findings.of(datum));
        }
    }
}
