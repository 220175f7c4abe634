package org.beacon112.web.stir;

import static java.nio.charset.StandardCharsets.US_ASCII;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.Response;
import org.beacon112.ejb.stir.Stir;
import org.beacon112.web.Allowed;
import org.beacon112.web.Problem;

/** The certificate that our PASSporTs point to. Its name changes with it, so it may be cached. */
@Path("/stir/certificates/{name}")
@Allowed(anyone = true)
public class CertificateResource {
    @Inject
    private Stir stir;

    @GET
    public Response get(@PathParam("name") String name) {
        String pem = stir.certificate(name).orElseThrow(() -> new Problem(404, "This node has no such certificate."));
        return Response.ok(pem.getBytes(US_ASCII), "application/pem-certificate-chain")
                .header("Cache-Control", "public, max-age=86400")
                .build();
    }
}
