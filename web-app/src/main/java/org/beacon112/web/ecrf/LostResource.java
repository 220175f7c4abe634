package org.beacon112.web.ecrf;

import jakarta.inject.Inject;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.IOException;
import java.io.InputStream;
import org.beacon112.ejb.ecrf.LostServer;
import org.beacon112.protocol.lost.LostWriter;
import org.beacon112.protocol.xml.XmlReader;
import org.beacon112.web.Allowed;

/** LoST over HTTP (RFC 5222, 14). LoST errors travel in a 200: clients ignore the body of any other status. */
@Path("/lost")
@Allowed(anyone = true)
public class LostResource {
    @Inject
    private LostServer server;

    @POST
    public Response query(InputStream body) throws IOException {
        byte[] answer = server.answer(body.readNBytes(XmlReader.MAX_BYTES + 1));
        return Response.ok(answer, LostWriter.MEDIA_TYPE).build();
    }
}
