package org.beacon112.web.recording;

import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.QueryParam;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;
import org.beacon112.ejb.recording.Recording;
import org.beacon112.ejb.recording.Recordings;
import org.beacon112.settings.Role;
import org.beacon112.web.Allowed;
import org.beacon112.web.CurrentUser;
import org.beacon112.web.Personal;
import org.beacon112.web.Problem;
import org.jspecify.annotations.Nullable;

/** Play-back. Another PSAP's recording does not exist for a call taker, and every look is in the audit log. */
@Path("/api/v1/recordings")
@Allowed({Role.TAKER, Role.AUDITOR})
public class RecordingsResource {
    private static final int BUFFER = 65_536;

    @Inject
    private Recordings recordings;

    @Inject
    private CurrentUser current;

    /** A list of one or none, since a call without a recording is no error. */
    @GET
    @Personal
    @Produces("application/json")
    public List<RecordingView> list(@QueryParam("conversation") @Nullable String conversation) throws IOException {
        if (conversation == null) {
            throw new Problem(400, "The parameter conversation is missing; give a conversation's id.");
        }
        return visible(conversation).stream()
                .map(recording -> RecordingView.of(recording, recordings.expiry(recording)))
                .toList();
    }

    @GET
    @Personal
    @Path("{conversation}/{file}")
    public Response play(
            @PathParam("conversation") String conversation,
            @PathParam("file") String file,
            @HeaderParam("Range") @Nullable String range)
            throws IOException {
        Recording.Track track = visible(conversation).stream()
                .flatMap(recording -> recording.tracks().stream())
                .filter(candidate -> candidate.name().equals(file))
                .findFirst()
                .orElseThrow(() -> new Problem(404, "There is no such recording."));
        Optional<ByteRange> asked = ByteRange.of(range, track.bytes());
        ByteRange part = asked.orElse(new ByteRange(0, track.bytes()));
        if (part.length() == 0) {
            return Problem.response(416, "The range lies past the file's " + track.bytes() + " bytes.")
                    .header("Content-Range", "bytes */" + track.bytes())
                    .build();
        }
        String span = "bytes " + part.first() + "-" + (part.first() + part.length() - 1) + "/" + track.bytes();
        current.note(span);
        return Response.status(asked.isPresent() ? 206 : 200)
                .entity((StreamingOutput) out -> copy(track, part, out))
                .type(track.kind().mediaType())
                .header("Accept-Ranges", "bytes")
                .header("Content-Length", part.length())
                .header("Content-Range", asked.isPresent() ? span : null)
                .header("Content-Disposition", "inline; filename=\"" + conversation + "-" + file + "\"")
                .build();
    }

    private Optional<Recording> visible(String conversation) throws IOException {
        return recordings.find(conversation).filter(recording -> current.get().serves(recording.psap()));
    }

    private static void copy(Recording.Track track, ByteRange part, OutputStream out) throws IOException {
        try (InputStream in = Files.newInputStream(track.file())) {
            in.skipNBytes(part.first());
            for (long left = part.length(); left > 0; left -= BUFFER) {
                out.write(in.readNBytes((int) Math.min(left, BUFFER)));
            }
        }
    }
}
