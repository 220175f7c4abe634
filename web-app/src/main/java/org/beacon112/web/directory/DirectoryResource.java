package org.beacon112.web.directory;

import static java.util.Objects.requireNonNullElse;

import jakarta.inject.Inject;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PATCH;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Context;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.UriInfo;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.beacon112.ejb.directory.Directory;
import org.beacon112.ejb.directory.Overlay;
import org.beacon112.ejb.directory.Overlay.Entry;
import org.beacon112.ejb.directory.Retention;
import org.beacon112.ejb.directory.Section;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Names;
import org.beacon112.web.Problem;

/** PSAPs, queues, providers, peers and retention, as they are now. */
@Path("/api/v1/directory/{section}")
@Produces("application/json")
@Allowed(Role.ADMIN)
public class DirectoryResource {
    /** @param expected completes "must be …" */
    public record FieldView(String name, String setting, String expected, String fallback, String meaning) {}

    public record SectionView(List<FieldView> fields, List<Entry> entries) {}

    @Inject
    private Directory directory;

    @Inject
    private Retention retention;

    @Inject
    private CurrentUser current;

    @Context
    private UriInfo uri;

    @GET
    public SectionView list(@PathParam("section") String name) {
        Section section = section(name);
        List<FieldView> fields = new ArrayList<>();
        section.fields()
                .forEach((field, key) -> fields.add(
                        new FieldView(field, key.name(), key.type().expected(), key.fallback(), key.meaning())));
        return new SectionView(fields, directory.now().entries(section));
    }

    @GET
    @Path("{id}")
    public Entry get(@PathParam("section") String name, @PathParam("id") String id) {
        return directory.now().get(section(name), id);
    }

    @POST
    public Response add(@PathParam("section") String name, InputStream body) throws IOException {
        Section section = section(name);
        JsonBody json = JsonBody.read(body);
        String id = json.text("id", 100);
        Map<String, Optional<String>> values = values(json);
        current.about(id);
        Entry added = make(now -> now.add(section, id, values)).get(section, id);
        note(Map.of(), added.values());
        return Response.status(isDryRun() ? 200 : 201).entity(added).build();
    }

    @PATCH
    @Path("{id}")
    public Entry change(@PathParam("section") String name, @PathParam("id") String id, InputStream body)
            throws IOException {
        Section section = section(name);
        Map<String, Optional<String>> values = values(JsonBody.read(body));
        current.about(id);
        Entry before = directory.now().get(section, id);
        Entry after = make(now -> now.change(section, id, values)).get(section, id);
        note(before.values(), after.values());
        if (section == Section.RETENTION && !isDryRun()) {
            retention.sweepSoon();
        }
        return after;
    }

    @DELETE
    @Path("{id}")
    public void remove(@PathParam("section") String name, @PathParam("id") String id) {
        Section section = section(name);
        current.about(id);
        Entry before = directory.now().get(section, id);
        make(now -> now.remove(section, id));
        note(before.values(), Map.of());
    }

    private Overlay make(UnaryOperator<Overlay> change) {
        return isDryRun() ? directory.check(change) : directory.apply(change);
    }

    private boolean isDryRun() {
        String given = requireNonNullElse(uri.getQueryParameters().getFirst("dryRun"), "false");
        if (!List.of("true", "false").contains(given)) {
            throw new Problem(400, "The parameter dryRun must be true or false.");
        }
        return given.equals("true");
    }

    private void note(Map<String, String> before, Map<String, String> after) {
        Stream.concat(before.keySet().stream(), after.keySet().stream())
                .distinct()
                .filter(field -> !Objects.equals(before.get(field), after.get(field)))
                .forEach(field -> current.note(field + ": " + before.getOrDefault(field, "(unset)") + " → "
                        + after.getOrDefault(field, "(unset)")));
    }

    private static Section section(String name) {
        return Stream.of(Section.values())
                .filter(section -> Names.of(section).equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new Problem(404, "The directory has psaps, queues, providers, partners, peers and retention."));
    }

    private static Map<String, Optional<String>> values(JsonBody json) {
        if (!(json.object().get("values") instanceof JsonObject given)) {
            throw new Problem(400, "\"values\" must be an object with a value for each field to be set.");
        }
        Map<String, Optional<String>> values = new LinkedHashMap<>();
        given.forEach((field, value) -> values.put(
                field,
                switch (value.getValueType()) {
                    case NULL -> Optional.empty();
                    case STRING -> Optional.of(((JsonString) value).getString());
                    case NUMBER, TRUE, FALSE -> Optional.of(value.toString());
                    case ARRAY, OBJECT ->
                        throw new Problem(400, "\"" + field + "\" must be text as in the settings file, or null.");
                }));
        return values;
    }
}
