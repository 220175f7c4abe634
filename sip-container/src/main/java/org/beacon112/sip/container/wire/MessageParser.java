package org.beacon112.sip.container.wire;

import gov.nist.javax.sip.address.GenericURI;
import gov.nist.javax.sip.address.SipUri;
import gov.nist.javax.sip.address.TelURLImpl;
import gov.nist.javax.sip.header.CSeq;
import gov.nist.javax.sip.header.CallID;
import gov.nist.javax.sip.header.MaxForwards;
import gov.nist.javax.sip.header.RequestLine;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.message.SIPResponse;
import gov.nist.javax.sip.parser.URLParser;
import java.text.ParseException;
import java.util.Locale;
import javax.sip.InvalidArgumentException;

/** Builds JAIN-SIP's messages, repairing what can be repaired. */
public final class MessageParser {
    private static final int DEFAULT_MAX_FORWARDS = 70;
    private static final int HIGHEST_MAX_FORWARDS = 255;

    private MessageParser() {}

    /** @throws ParseException whose message is fit to be the reason phrase of a 400 */
    public static SIPMessage parse(Head head, byte[] body) throws ParseException {
        SIPMessage message = head.isResponse() ? response(head.startLine()) : request(head.startLine());
        for (Field field : head.fields()) {
            if (field.is("Via")) {
                Headers.append(message, Headers.parse("Via", field.value()));
            }
        }
        if (message.getViaHeaders() == null) {
            throw new ParseException("Missing Via Header", 0);
        }
        if (message instanceof SIPRequest) {
            Headers.append(message, maxForwards(head));
        }
        Headers.append(message, Parties.parse("From", head.first("From")));
        Headers.append(message, Parties.parse("To", head.first("To")));
        Headers.append(message, callId(head));
        Headers.append(message, sequence(head, message));
        for (Field field : head.fields()) {
            if (!isMandatory(field)) {
                Headers.add(message, field);
            }
        }
        if (body.length > 0) {
            message.setMessageContent(body);
        }
        return message;
    }

    private static boolean isMandatory(Field field) {
        return field.is("Via")
                || field.is("From")
                || field.is("To")
                || field.is("Call-ID")
                || field.is("CSeq")
                || field.is("Max-Forwards");
    }

    private static SIPRequest request(String line) throws ParseException {
        int afterMethod = line.indexOf(' ');
        int beforeVersion = line.lastIndexOf(' ');
        if (afterMethod == beforeVersion
                || !Field.isToken(line.substring(0, afterMethod))
                || !line.substring(beforeVersion + 1).equalsIgnoreCase("SIP/2.0")) {
            throw new ParseException("Bad Request Line", 0);
        }
        String method = line.substring(0, afterMethod).toUpperCase(Locale.ROOT);
        SIPRequest request = new ReceivedRequest();
        request.setRequestLine(new RequestLine(
                uri(line.substring(afterMethod, beforeVersion).strip()), SIPRequest.getCannonicalName(method)));
        return request;
    }

    private static GenericURI uri(String text) throws ParseException {
        GenericURI usual = Usual.uri(text);
        if (usual != null) {
            return usual;
        }
        String bare = text.startsWith("<") && text.endsWith(">") ? text.substring(1, text.length() - 1) : text;
        try {
            String escaped = Parties.escaped(bare);
            GenericURI uri = new URLParser(escaped + "\n").parse();
            if (uri.getScheme() != null) {
                return uri instanceof SipUri || uri instanceof TelURLImpl ? uri : withWholeEscapes(uri, escaped);
            }
        } catch (ParseException | RuntimeException e) {
            throw new ParseException("Bad Request-URI", 0);
        }
        throw new ParseException("Request-URI Without Scheme", 0);
    }

    /** In a URI of another scheme, JAIN-SIP drops the last digit of each escape. */
    private static GenericURI withWholeEscapes(GenericURI read, String text) throws ParseException {
        String damaged = read.encode();
        int length =
                damaged.length() + (int) damaged.chars().filter(c -> c == '%').count();
        return new GenericURI(text.substring(0, Math.min(length, text.length())));
    }

    private static SIPResponse response(String line) throws ParseException {
        String[] parts = line.split(" ", 3);
        long status = parts.length < 2 || parts[1].length() != 3 ? -1 : Head.number(parts[1]);
        SIPResponse response = new SIPResponse();
        response.setStatusCode((int) status);
        response.setReasonPhrase(parts.length == 3 ? parts[2] : "");
        return response;
    }

    private static MaxForwards maxForwards(Head head) {
        String value = head.first("Max-Forwards");
        long hops = value == null ? -1 : Head.number(value);
        try {
            return new MaxForwards(hops < 0 ? DEFAULT_MAX_FORWARDS : (int) Math.min(hops, HIGHEST_MAX_FORWARDS));
        } catch (InvalidArgumentException e) {
            throw new IllegalStateException(e);
        }
    }

    private static CallID callId(Head head) throws ParseException {
        try {
            return new CallID(required(head, "Call-ID"));
        } catch (IllegalArgumentException e) {
            throw new ParseException("Bad Call-ID Header", 0);
        }
    }

    /** A request's CSeq takes its method from the request line. */
    private static CSeq sequence(Head head, SIPMessage message) throws ParseException {
        String value = required(head, "CSeq").replace('\t', ' ');
        int blank = value.indexOf(' ');
        long number = Head.number(blank < 0 ? value : value.substring(0, blank));
        if (number < 0 || number > 0xFFFF_FFFFL) {
            throw new ParseException("Bad CSeq Header", 0);
        }
        return new CSeq(
                number,
                message instanceof SIPRequest request
                        ? request.getMethod()
                        : value.substring(blank + 1).strip());
    }

    private static String required(Head head, String name) throws ParseException {
        String value = head.first(name);
        if (value == null || value.isEmpty()) {
            throw new ParseException("Missing " + name + " Header", 0);
        }
        return value;
    }
}
