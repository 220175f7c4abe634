package org.beacon112.ejb.bcf;

import jakarta.ejb.ConcurrencyManagement;
import jakarta.ejb.ConcurrencyManagementType;
import jakarta.ejb.EJB;
import jakarta.ejb.Singleton;
import jakarta.ejb.TransactionManagement;
import jakarta.ejb.TransactionManagementType;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.beacon112.ejb.esrp.Esrp;
import org.beacon112.ejb.psap.LocalPsaps;
import org.beacon112.protocol.service.ServiceUrn;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.sip.Caller;
import org.beacon112.protocol.sip.HeaderValue;
import org.beacon112.protocol.sip.Headers;
import org.beacon112.protocol.sip.Identifier;
import org.beacon112.protocol.sip.SipAddress;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Settings;

/** The Border Control Function's rules (TS 103 479, 5.1): what may enter, and how it is marked. */
@Singleton
@ConcurrencyManagement(ConcurrencyManagementType.BEAN)
@TransactionManagement(TransactionManagementType.BEAN)
public class Bcf {
    @Inject
    private Settings settings;

    @Inject
    private Identifiers identifiers;

    @Inject
    private LocalPsaps localPsaps;

    @EJB
    private Esrp esrp;

    public Admission admit(String method, String target, Headers headers, Caller caller) {
        List<CallInfo> present = CallInfo.of(headers);
        Optional<ServiceUrn> service = emergency(target, headers);
        if (service.isEmpty() && !continuesChat(method, present, caller)) {
            return new Admission.Refused("Neither an emergency nor part of a running conversation");
        }
        List<CallInfo> added = new ArrayList<>(identifiers.missing(present));
        added.add(identifiers.source(caller));
        return new Admission.Admitted(service.orElse(null), added, settings.get(Keys.RESOURCE_PRIORITY));
    }

    private Optional<ServiceUrn> emergency(String target, Headers headers) {
        return emergencyUrn(target).or(() -> dialled(target)).or(() -> {
            // A provider that asked LoST itself may have put the answer in the Request-URI.
            return localPsaps
                    .named(target)
                    .flatMap(psap -> headers.first("To"))
                    .flatMap(to -> emergencyUrn(HeaderValue.parse(to).uri()));
        });
    }

    private Optional<ServiceUrn> dialled(String target) {
        return SipAddress.parse(target)
                .map(address ->
                        settings.get(Keys.DIAL_STRINGS).get(address.dialString().toLowerCase(Locale.ROOT)))
                .flatMap(ServiceUrn::parse);
    }

    private static Optional<ServiceUrn> emergencyUrn(String uri) {
        return ServiceUrn.parse(uri).filter(ServiceUrn::isEmergency);
    }

    private boolean continuesChat(String method, List<CallInfo> infos, Caller caller) {
        return method.equals("MESSAGE")
                && Identifier.CALL
                        .find(infos)
                        .filter(callId -> esrp.isRunning(callId, caller))
                        .isPresent();
    }
}
