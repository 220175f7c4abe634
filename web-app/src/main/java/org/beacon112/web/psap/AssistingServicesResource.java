package org.beacon112.web.psap;

import jakarta.inject.Inject;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.beacon112.ejb.bridge.AssistingServices;
import org.beacon112.persistence.bridge.AssistingService;
import org.beacon112.protocol.lmpe.Wording;
import org.beacon112.protocol.sip.NameAddress;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;

/** The directory of interpreters and relay services. */
@Path("/api/v1/assisting-services")
@Produces("application/json")
@Allowed(Role.ADMIN)
public class AssistingServicesResource {
    private static final int MAX_NAME = 100;
    private static final int MAX_URI = 500;
    private static final int MAX_LANGUAGES = 50;

    public record ServiceView(String id, String name, String uri, List<String> languages, List<String> modalities) {
        static ServiceView of(AssistingService service) {
            return new ServiceView(
                    service.id(),
                    service.name(),
                    service.uri(),
                    service.languages(),
                    service.modalities().stream().map(Names::of).toList());
        }
    }

    @Inject
    private AssistingServices directory;

    @GET
    @Allowed(Role.TAKER)
    public List<ServiceView> list() {
        return directory.all().stream().map(ServiceView::of).toList();
    }

    @PUT
    @Path("{id}")
    public ServiceView put(@PathParam("id") String id, InputStream body) throws IOException {
        if (!id.matches("[a-z0-9-]{1,64}")) {
            throw new Problem(400, "The id must be 1 to 64 small letters, digits and hyphens.");
        }
        JsonBody json = JsonBody.read(body);
        String name = json.text("name", MAX_NAME).replaceAll("\\p{Cc}", " ").strip();
        String uri = json.text("uri", MAX_URI).strip();
        if (!NameAddress.isDiallable(uri)) {
            throw new Problem(400, "\"uri\" must be a SIP or tel URI.");
        }
        List<String> languages = Words.of(json, "languages", MAX_LANGUAGES);
        if (languages.isEmpty() || !languages.stream().allMatch(Wording::isLanguage)) {
            throw new Problem(400, "\"languages\" must list tags such as de or gsg.");
        }
        AssistingService service = new AssistingService(id, name, uri, languages, modalities(json));
        if (!directory.put(service)) {
            throw new Problem(409, "The directory holds " + AssistingServices.MAX_SERVICES + " services already.");
        }
        return ServiceView.of(service);
    }

    @DELETE
    @Path("{id}")
    public void remove(@PathParam("id") String id) {
        directory.remove(directory
                .find(id)
                .orElseThrow(() -> new Problem(404, "There is no such assisting service."))
                .id());
    }

    private static List<AssistingService.Modality> modalities(JsonBody json) {
        Set<String> names = Set.copyOf(Words.of(json, "modalities", AssistingService.Modality.values().length));
        List<AssistingService.Modality> known = Stream.of(AssistingService.Modality.values())
                .filter(modality -> names.contains(Names.of(modality)))
                .toList();
        if (known.isEmpty() || known.size() < names.size()) {
            throw new Problem(400, "\"modalities\" must list some of signed, spoken and written.");
        }
        return known;
    }
}
