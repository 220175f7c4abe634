package org.beacon112.protocol.ecall;

import java.util.UUID;
import java.util.regex.Pattern;
import org.beacon112.protocol.mime.Part;
import org.beacon112.protocol.sip.CallInfo;
import org.beacon112.protocol.xml.XmlWriter;

/**
 * A control block (RFC 8147, 9.1), ready for a SIP message.
 *
 * @param part for a multipart body
 * @param callInfo the header value that names the part
 */
public record EcallControl(Part part, CallInfo callInfo) {
    public static final String PURPOSE = "EmergencyCallData.Control";
    public static final String MEDIA_TYPE = "application/" + PURPOSE + "+xml";

    /** The MSD's purpose and media type; drafts of the RFC ended the latter in "+per". */
    static final Pattern MSD_NAME =
            Pattern.compile("(?i)(?:application/)?EmergencyCallData\\.eCall\\.MSD(?:\\+per|\\+xml)?");

    /**
     * Tells the vehicle whether its MSD was received; it belongs in the final response to the INVITE.
     *
     * @param domain ours, for the part's Content-ID
     */
    public static EcallControl ack(String ref, boolean received, String domain) {
        byte[] document = new XmlWriter()
                .start(PURPOSE)
                .attribute("xmlns", "urn:ietf:params:xml:ns:EmergencyCallData:control")
                .start("ack")
                .attribute("received", String.valueOf(received))
                .attribute("ref", ref)
                .finish();
        String id = UUID.randomUUID() + "@" + domain;
        return new EcallControl(
                Part.of(MEDIA_TYPE, document)
                        .with("Content-ID", "<" + id + ">")
                        .with("Content-Disposition", "by-reference"),
                new CallInfo("cid:" + id, PURPOSE));
    }
}
