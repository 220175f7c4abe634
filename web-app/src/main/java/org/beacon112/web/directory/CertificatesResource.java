package org.beacon112.web.directory;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.security.cert.CertificateEncodingException;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.beacon112.ejb.directory.Certificates;
import org.beacon112.ejb.node.Digests;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.Names;

/** The node's certificates and those it trusts, with their expiry. */
@Path("/api/v1/certificates")
@Allowed(Role.ADMIN)
public class CertificatesResource {
    public record CertificateView(
            String use,
            String setting,
            String subject,
            String issuer,
            Instant notBefore,
            Instant notAfter,
            String state,
            String sha256) {}

    public record SurveyView(List<CertificateView> certificates, List<String> faults) {}

    @Inject
    private Certificates certificates;

    @GET
    @Produces("application/json")
    public SurveyView list() throws CertificateEncodingException {
        Certificates.Survey survey = certificates.survey();
        List<CertificateView> views = new ArrayList<>();
        for (Certificates.Listed listed : survey.certificates()) {
            X509Certificate certificate = listed.certificate();
            views.add(new CertificateView(
                    Names.of(listed.use()),
                    listed.setting(),
                    listed.subject(),
                    certificate.getIssuerX500Principal().toString(),
                    certificate.getNotBefore().toInstant(),
                    listed.expiry(),
                    Names.of(listed.state(Instant.now())),
                    Digests.of("SHA-256", certificate.getEncoded())));
        }
        return new SurveyView(views, survey.faults());
    }
}
