package org.beacon112.sip.container.wire;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.beacon112.fuzz.Contract.require;

import gov.nist.core.CommonLogger;
import gov.nist.javax.sip.address.GenericURI;
import gov.nist.javax.sip.header.SIPHeader;
import gov.nist.javax.sip.message.SIPMessage;
import gov.nist.javax.sip.message.SIPRequest;
import gov.nist.javax.sip.parser.StringMsgParser;
import gov.nist.javax.sip.parser.URLParser;
import java.text.ParseException;
import java.util.Arrays;
import java.util.List;
import org.beacon112.sip.container.log.StackLog;

/** Any bytes give a head. It is refused with a reason phrase, or gives a message that can be sent on and read again. */
public final class WireTarget {
    private static final byte[] BODY = {0, '\r', '\n', -1};

    static {
        CommonLogger.legacyLogger = new StackLog();
    }

    private WireTarget() {}

    public static boolean read(byte[] input) throws Exception {
        Head head = Head.of(input);
        require(head.contentLength() >= Head.BAD_LENGTH, "a length is natural, missing or bad");
        head.refusal(400, "Bad").ifPresent(refusal -> requireOneHead(refusal, 0));
        agreesWithJainSip(head);
        String transaction = ReceivedRequest.transactionId(head);
        SIPMessage message;
        try {
            message = MessageParser.parse(head, BODY);
        } catch (ParseException e) {
            require(head.isResponse() || e.getMessage().matches("[A-Za-z -]+"), "a cause is a reason phrase");
            return false;
        }
        if (transaction != null
                && message instanceof SIPRequest request
                && !request.getMethod().equals("CANCEL")) {
            require(transaction.equals(request.getTransactionId()), "a head tells its request's transaction");
        }
        survivesTheNextHop(message);
        return true;
    }

    private static void survivesTheNextHop(SIPMessage message) throws ParseException {
        byte[] sent = MessageEncoder.encode((SIPMessage) message.clone());
        requireOneHead(sent, BODY.length);
        Head head = Head.of(Arrays.copyOf(sent, sent.length - BODY.length));
        require(head.contentLength() == BODY.length, "Content-Length is the body's");
        require(identity(MessageParser.parse(head, BODY)).equals(identity(message)), "a message keeps its identity");
    }

    private static List<Object> identity(SIPMessage message) {
        return Arrays.asList(
                message.getCallId().getCallId(),
                message.getCSeq().getSeqNumber(),
                message.getFromTag(),
                message.getToTag(),
                message.getTopmostVia().getBranch());
    }

    private static void requireOneHead(byte[] message, int bodyLength) {
        String head = new String(message, 0, message.length - bodyLength, ISO_8859_1);
        require(head.indexOf("\r\n\r\n") == head.length() - 4, "a head ends at its first empty line");
        require(
                head.replace("\r\n", "").chars().noneMatch(c -> Field.isControl((char) c)),
                "a line holds no control character");
    }

    private static void agreesWithJainSip(Head head) throws ParseException {
        for (Field field : head.fields()) {
            SIPHeader usual = Usual.header(field.name(), field.value());
            if (usual != null) {
                SIPHeader theirs = StringMsgParser.parseSIPHeader(field.name() + ": " + field.value());
                require(usual.encode().equals(theirs.encode()), "a usual header is JAIN-SIP's");
            }
        }
        for (String word : head.startLine().split(" ", 4)) {
            GenericURI usual = Usual.uri(word);
            require(
                    usual == null
                            || usual.encode()
                                    .equals(new URLParser(word + "\n").parse().encode()),
                    "a usual URI is JAIN-SIP's");
        }
    }
}
