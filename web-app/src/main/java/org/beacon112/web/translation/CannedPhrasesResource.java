package org.beacon112.web.translation;

import jakarta.inject.Inject;
import jakarta.json.JsonObject;
import jakarta.json.JsonString;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.beacon112.ejb.translation.CannedPhrases;
import org.beacon112.ejb.translation.Phrasebook;
import org.beacon112.persistence.translation.Phrase;
import org.beacon112.settings.Keys;
import org.beacon112.settings.Role;
import org.beacon112.settings.Settings;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.JsonBody;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** Editing the canned phrases. A supervisor of one PSAP changes only that PSAP's own. */
@Path("/api/v1/canned-phrases")
@Produces("application/json")
@Allowed(Role.SUPERVISOR)
public class CannedPhrasesResource {
    private static final Pattern TEXT = Pattern.compile("\\P{Cc}{0,500}");
    private static final int MAX_POSITION = 1_000_000;

    @Inject
    private CannedPhrases phrases;

    @Inject
    private Settings settings;

    @Inject
    private CurrentUser current;

    @GET
    public List<Phrase> list() {
        return phrases.all().stream()
                .filter(phrase -> phrase.psap() == null || current.get().serves(phrase.psap()))
                .toList();
    }

    @POST
    public Response add(InputStream body) throws IOException {
        JsonBody json = JsonBody.read(body);
        Phrase added = phrases.add(position(json).orElse(null), psap(json), texts(json));
        current.about(added.id());
        return Response.status(201).entity(noted(added)).build();
    }

    @PUT
    @Path("{id}")
    public Phrase replace(@PathParam("id") String id, InputStream body) throws IOException {
        Phrase before = own(id);
        JsonBody json = JsonBody.read(body);
        return noted(
                phrases.replace(new Phrase(id, position(json).orElse(before.position()), psap(json), texts(json))));
    }

    @DELETE
    @Path("{id}")
    public void remove(@PathParam("id") String id) {
        phrases.remove(noted(own(id)).id());
    }

    private Phrase noted(Phrase phrase) {
        new TreeMap<>(phrase.texts()).forEach((language, text) -> current.note(language + ": " + text));
        return phrase;
    }

    private Phrase own(String id) {
        Phrase phrase = phrases.get(id);
        requireOwn(phrase.psap());
        return phrase;
    }

    private @Nullable String psap(JsonBody json) {
        String psap = json.optionalText("psap", 100).orElse(current.get().psap());
        requireOwn(psap);
        if (psap != null && !settings.ids(Keys.PSAP_NAME).contains(psap)) {
            throw new Problem(400, "\"psap\" names no PSAP of this node.");
        }
        return psap;
    }

    private void requireOwn(@Nullable String psap) {
        String own = current.get().psap();
        if (own != null && !own.equals(psap)) {
            throw new Problem(403, "A supervisor of " + own + " changes only that PSAP's own phrases.");
        }
    }

    private static Optional<Integer> position(JsonBody json) {
        Optional<Integer> position =
                json.wholeNumber("position").filter(number -> number >= 0 && number <= MAX_POSITION);
        if (json.has("position") && position.isEmpty()) {
            throw new Problem(400, "\"position\" must be a whole number from 0 to " + MAX_POSITION + ".");
        }
        return position;
    }

    private static Map<String, String> texts(JsonBody json) {
        String languages = String.join(", ", Phrasebook.LANGUAGES);
        Map<String, String> texts = new HashMap<>();
        if (json.object().get("texts") instanceof JsonObject given) {
            given.forEach((language, value) -> {
                if (!Phrasebook.LANGUAGES.contains(language)) {
                    throw new Problem(400, "\"texts\" has \"" + language + "\"; the languages are " + languages + ".");
                }
                if (!(value instanceof JsonString text)
                        || !TEXT.matcher(text.getString()).matches()) {
                    throw new Problem(400, "The text for " + language + " must be one line of at most 500 characters.");
                }
                texts.put(language, text.getString().strip());
            });
        }
        texts.values().removeIf(String::isEmpty);
        if (texts.isEmpty()) {
            throw new Problem(400, "\"texts\" must hold the phrase in at least one of " + languages + ".");
        }
        return Map.copyOf(texts);
    }
}
