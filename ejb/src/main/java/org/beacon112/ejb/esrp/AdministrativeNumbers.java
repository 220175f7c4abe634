package org.beacon112.ejb.esrp;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.inject.Inject;
import java.util.Optional;
import org.beacon112.ejb.esrp.policy.Policies;
import org.beacon112.protocol.sip.SipAddress;

/** The E.164 numbers that the live policy lists for PSAPs (TS 103 479, 5.2.1). */
@ApplicationScoped
public class AdministrativeNumbers {
    @Inject
    private Policies policies;

    /** Never waits. */
    public boolean lists(String requestUri) {
        return number(requestUri)
                .filter(policies.live().policy().numbers()::containsKey)
                .isPresent();
    }

    /** The number in a {@code tel:} or SIP URI, as a policy would list it. */
    public static Optional<String> number(String uri) {
        return SipAddress.parse(uri).map(address -> address.dialString().replaceFirst("^00", "+"));
    }
}
